//! Objectives, adjoints and optimal control of maps.
