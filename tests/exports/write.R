# Saves each graph by each of igraph's and R's writers, with their default options.
suppressMessages(library(igraph))

for (name in c("karate", "grid", "women")) {
  graph <- graph_from_data_frame(read.csv(paste0(name, ".csv")), directed = FALSE)
  attempt <- function(file, write) {
    path <- file.path(name, file)
    tryCatch(suppressWarnings(write(path)), error = function(error) {
      cat(path, "cannot be written\n")
      unlink(path)
    })
  }
  for (format in c("edgelist", "pajek", "ncol", "lgl", "graphml", "dimacs", "gml", "dot", "leda")) {
    for (ending in c(format, "txt")) {
      attempt(paste0("r-", format, ".", ending), function(path) write_graph(graph, path, format))
    }
  }
  attempt("r-flow.dimacs", function(path) {
    write_graph(graph, path, "dimacs", source = 1, target = 2, capacity = rep(1, ecount(graph)))
  })
  attempt("r-graph.rds", function(path) saveRDS(graph, path))
  attempt("r-graph.RData", function(path) save(graph, file = path))
  attempt("r-matrix.mtx", function(path) Matrix::writeMM(as_adjacency_matrix(graph), path))
  matrix <- as_adjacency_matrix(graph, sparse = FALSE)
  tables <- list(frame = as_data_frame(graph), names = as_edgelist(graph), matrix = matrix,
                 numbers = as_edgelist(graph, names = FALSE), bare = unname(matrix))
  for (kind in names(tables)) {
    table <- tables[[kind]]
    attempt(paste0("r-", kind, "-table.txt"), function(path) write.table(table, path))
    attempt(paste0("r-", kind, ".csv"), function(path) write.csv(table, path))
    attempt(paste0("r-", kind, "-2.csv"), function(path) write.csv2(table, path))
    # Not the default, but as common.
    attempt(paste0("r-", kind, "-unquoted.txt"), function(path) write.table(table, path, quote = FALSE))
  }
}
