"""Proves how few vertices break all cycles of a 6 by 6 torus.

See docs/library.md.
"""

import fvslab

SIDE = 6

cells = [(row, column) for row in range(SIDE) for column in range(SIDE)]
arcs = [((r, c), (r, (c + 1) % SIDE)) for r, c in cells]
arcs += [((r, c), ((r + 1) % SIDE, c)) for r, c in cells]

result = fvslab.solve(arcs, solver="exact", time_limit=60)

print(f"size {result.size}, lower bound {result.lower_bound}, {result.stop}")
for cell in result.solution:
    print(cell)
