"""One problem of `cargo xtask bench control`, solved by IPOPT through CasADi.

The states are variables too (multiple shooting), derivatives are exact, and the start is the best
of the same constant controls that Corrigenda tries. Only the solver's run is timed.
"""

import json
import sys
import time
from typing import Any

try:
    import casadi
except ImportError:
    sys.exit(3)

FUNCTIONS = {
    "exp": casadi.exp,
    "ln": casadi.log,
    "sqrt": casadi.sqrt,
    "abs": casadi.fabs,
    "min": casadi.fmin,
    "max": casadi.fmax,
    "sin": casadi.sin,
    "cos": casadi.cos,
    "pi": casadi.pi,
}
OPTIONS: dict[str, Any] = {
    "print_time": False,
    "ipopt": {"print_level": 0, "sb": "yes", "tol": 1e-10, "bound_relax_factor": 0},
}


def stage(problem: dict[str, Any]) -> Any:
    """(state, controls, n) -> (next state, running payoff, terminal payoff)."""
    state = casadi.SX.sym("x", len(problem["state"]))
    controls = casadi.SX.sym("u", len(problem["controls"]))
    step = casadi.SX.sym("n")
    symbols = casadi.vertsplit(casadi.vertcat(state, controls))
    names = dict(zip(problem["state"] + problem["controls"], symbols, strict=True))
    scope = {"__builtins__": {}, **FUNCTIONS, "n": step, **names}

    def read(formula: str) -> Any:
        return casadi.SX(eval(formula.replace("^", "**"), scope))

    image = casadi.vertcat(*map(read, problem["map"]))
    outputs = [image, read(problem["running"]), read(problem["terminal"])]
    return casadi.Function("stage", [state, controls, step], outputs)


def held(problem: dict[str, Any], advance: Any, share: float) -> tuple[float, list[float]]:
    """The signed objective of a constant control, and its variables in the solver's order."""
    levels = [low + share * (high - low) for low, high in problem["bounds"]]
    state, total, variables = problem["start"], 0.0, []
    for n in range(problem["steps"]):
        image, payoff, _ = advance(state, levels, n)
        state = image.elements()
        total += float(payoff) if n >= problem["sum_from"] else 0.0
        variables += levels + state
    total += float(advance(state, levels, problem["steps"])[2])
    return (problem["sign"] * total if abs(total) < 1e300 else -1e300), variables


def main() -> None:
    problem, runs = json.loads(sys.argv[1]), int(sys.argv[2])
    advance = stage(problem)
    dimension, steps = len(problem["state"]), problem["steps"]
    state, total, variables, gaps = casadi.SX(problem["start"]), 0, [], []
    for n in range(steps):
        controls = casadi.SX.sym("u", len(problem["controls"]))
        image, payoff, _ = advance(state, controls, n)
        state = casadi.SX.sym("x", dimension)
        total += payoff if n >= problem["sum_from"] else 0
        variables += [controls, state]
        gaps.append(image - state)
    total += advance(state, controls, steps)[2]
    program = {
        "x": casadi.vertcat(*variables),
        "f": -problem["sign"] * total,
        "g": casadi.vertcat(*gaps),
    }
    solver = casadi.nlpsol("solver", "ipopt", program, OPTIONS)
    _, start = max(held(problem, advance, part / 16) for part in range(17))
    lower = ([low for low, _ in problem["bounds"]] + [-casadi.inf] * dimension) * steps
    upper = ([high for _, high in problem["bounds"]] + [casadi.inf] * dimension) * steps
    arguments = {"x0": casadi.DM(start), "lbx": casadi.DM(lower), "ubx": casadi.DM(upper)}
    seconds = float("inf")
    for _ in range(runs):
        began = time.perf_counter()
        solution = solver(**arguments, lbg=0, ubg=0)
        seconds = min(seconds, time.perf_counter() - began)
    print(json.dumps({"seconds": seconds, "value": -problem["sign"] * float(solution["f"])}))


if __name__ == "__main__":
    main()
