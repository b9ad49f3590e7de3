/* G and P(n) on one graph with source 0, for SPIN. It shares nothing with spec/.
 * N is the number of vertices (at most 5). Bit u * N + v of EDGES says that u and v are adjacent.
 * Robots are numbered by rank: when one crashes, those behind it move up. */

#define RANKS (2 * N + 1)

byte g_at[RANKS];  /* Its vertex plus 1, or 0 outside. */
byte p_at[RANKS];  /* Which is also its depth. */
bool g_settled[RANKS];
bool p_settled[RANKS];

byte mark[N];   /* The parent plus 1. */
byte level[N];  /* 0 while the vertex is empty. */
bool g_busy[N]; /* It holds a mobile robot. */
bool p_busy[N];
bool g_slow[N];
bool p_slow[N];
byte g_count;   /* Settled robots. */
byte p_count;

byte r;  /* The activated robot and its target: 0 between events. */
byte to;
hidden byte i;
hidden byte ok;

#define HERE (g_at[r] - 1)
#define G_MOBILE (g_at[r] > 0 && !g_settled[r])
#define NEXT_IN(at) (at[r] == 0 && (r == 0 || at[r - 1] > 0))
#define FREE_CHILD(v) (v < N && mark[v % N] == g_at[r] && !g_busy[v % N])
#define ANY_FREE_CHILD (FREE_CHILD(1) || FREE_CHILD(2) || FREE_CHILD(3) || FREE_CHILD(4))
#define EMPTY_NEIGHBOUR(v) (v < N && level[v % N] == 0 && (EDGES >> (HERE * N + v) & 1))
#define TARGET(v) (G_MOBILE && (FREE_CHILD(v) || (!ANY_FREE_CHILD && EMPTY_NEIGHBOUR(v))))
#define ENTERS (NEXT_IN(g_at) && !g_busy[0])

#define G_DEPTH (g_at[i] > 0 -> level[g_at[i] - 1] : 0)
#define G_DONE (g_at[i] > 0 && (g_settled[i] || g_slow[g_at[i] - 1]))
#define P_DONE (p_at[i] > 0 && (p_settled[i] || p_slow[p_at[i] - 1]))

inline move_in_g() {
  if
  :: g_at[r] > 0 -> assert(!g_slow[HERE]); g_busy[HERE] = false
  :: else
  fi;
  if
  :: level[to] > 0 -> g_busy[to] = true
  :: else ->
    mark[to] = g_at[r];
    level[to] = (g_at[r] > 0 -> level[HERE] + 1 : 1);
    g_settled[r] = true;
    g_count++
  fi;
  g_at[r] = to + 1
}

inline stay_in_g() {
  ok = G_MOBILE;
  for (i : 0 .. N - 1) { ok = ok && (mark[i] != g_at[r] || g_slow[i]) }
  if
  :: ok -> g_slow[HERE] = true
  :: else
  fi
}

inline act_on_path() {
  if
  :: p_settled[r] || (p_at[r] == 0 && (!NEXT_IN(p_at) || p_busy[0]))
  :: else ->
    if
    :: p_at[r] < N && !p_busy[p_at[r]] ->
      if
      :: p_at[r] > 0 -> assert(!p_slow[p_at[r] - 1]); p_busy[p_at[r] - 1] = false
      :: else
      fi;
      if
      :: p_at[r] < p_count -> p_busy[p_at[r]] = true
      :: else -> p_settled[r] = true; p_count++
      fi;
      p_at[r]++
    :: else -> p_slow[p_at[r] - 1] = (p_at[r] == N || p_slow[p_at[r] % N])
    fi
  fi
}

inline crash() {
  i = r;
  assert(!G_DONE && !P_DONE);
  if
  :: g_at[r] > 0 -> g_busy[HERE] = false
  :: else
  fi;
  if
  :: p_at[r] > 0 -> p_busy[p_at[r] - 1] = false
  :: else
  fi;
  for (i : r .. RANKS - 2) {
    g_at[i] = g_at[i + 1]; g_settled[i] = g_settled[i + 1];
    p_at[i] = p_at[i + 1]; p_settled[i] = p_settled[i + 1]
  }
  skip
}

inline check_claims() {
  for (i : 0 .. RANKS - 1) {
#if defined(PATH_MAXIMIZES_MAKESPAN)
    assert(p_count < N || g_count == N)
#elif defined(A_WITHOUT_SLOW)
    assert(g_settled[i] || G_DEPTH >= p_at[i])
#elif defined(B_CONVERSE)
    assert(!G_DONE || P_DONE)
#elif defined(SAME_ENTRIES)
    assert((g_at[i] > 0) == (p_at[i] > 0))
#else
    assert(G_DONE || G_DEPTH >= p_at[i]);              /* (a) */
    assert(!P_DONE || (G_DONE && G_DEPTH <= p_at[i])); /* (b) */
    assert(!p_slow[0] || g_slow[0])                    /* Proposition III.8 */
#endif
  }
  r = 0;
  to = 0
}

active proctype swarm() {
  do
  :: atomic {
      do
      :: g_at[r] > 0 -> r++  /* Any robot inside G, or the next. */
      :: break
      od;
      if
      :: if
         :: ENTERS -> to = 0
         :: TARGET(1) -> to = 1
         :: TARGET(2) -> to = 2
         :: TARGET(3) -> to = 3
         :: TARGET(4) -> to = 4
         fi;
         if
         :: d_step { move_in_g(); act_on_path(); check_claims() }
         :: d_step { crash(); check_claims() }
         fi
      :: !ENTERS && !TARGET(1) && !TARGET(2) && !TARGET(3) && !TARGET(4) ->
         d_step { stay_in_g(); act_on_path(); check_claims() }
      fi
    }
  od
}
