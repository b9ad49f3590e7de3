Creator "x"
graph [
 directed 1
 # c
 node [ id 1 label "a" graphics [ x 1 y 2 ] ]
 node [ id 2 ]
 edge [ source 1 target 2 ]
]
