"""The Lyapunov plane of `cargo xtask bench sweep`, in JAX tuned for this one map.

It iterates ln N, computes the two capacities outside the loop, takes one logarithm for
several steps, and gives each core blocks that fit its cache. Compilation is not timed.
Putting several steps in one turn of the loop makes it more than twice as slow.
"""

import json
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

os.environ["JAX_ENABLE_X64"] = "1"

try:
    import jax
    import jax.numpy as jnp
    import numpy as np
except ImportError:
    sys.exit(3)

BLOCK = 1000
STRETCH = 20  # steps to a logarithm

Carry = tuple[jax.Array, jax.Array]


def main() -> None:
    side, transient, steps = map(int, sys.argv[1:4])
    r_from, r_to, eps_from, eps_to, start, chaos = map(float, sys.argv[4:])

    def exponents(r: jax.Array, eps: jax.Array) -> jax.Array:
        even, odd = r / (1 + eps), r / (1 - eps)

        def step(n: int, carry: Carry) -> Carry:
            u, product = carry
            pressure = jnp.where(n % 2 == 0, even, odd) * jnp.exp(u)
            return u + r - pressure, product * (1 - pressure)

        def stretch(_: int, carry: Carry) -> Carry:
            u, product = jax.lax.fori_loop(0, STRETCH, step, (carry[0], jnp.ones_like(r)))
            return u, carry[1] + jnp.log(jnp.abs(product))

        u = jnp.full_like(r, np.log(start))
        u = jax.lax.fori_loop(0, transient, lambda n, u: step(n, (u, u))[0], u)
        carry: Carry = jax.lax.fori_loop(0, steps // STRETCH, stretch, (u, jnp.zeros_like(u)))
        return carry[1] / steps

    compiled = jax.jit(exponents)
    grid = np.meshgrid(np.linspace(r_from, r_to, side), np.linspace(eps_from, eps_to, side))
    r, eps = (axis.reshape(-1, BLOCK) for axis in grid)

    def chaotic_cells(block: int) -> int:
        return int(np.count_nonzero(np.asarray(compiled(r[block], eps[block])) > chaos))

    chaotic_cells(0)
    times = []
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for _ in range(3):
            started = time.perf_counter()
            chaotic = sum(pool.map(chaotic_cells, range(len(r))))
            times.append(time.perf_counter() - started)
    print(json.dumps({"seconds": min(times), "chaotic_percent": 100 * chaotic / side**2}))


if __name__ == "__main__":
    main()
