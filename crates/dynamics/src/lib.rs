//! Orbits, fixed points, cycles, bifurcations and Lyapunov exponents of maps.
