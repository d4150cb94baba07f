//! From a paper's claims to findings.
