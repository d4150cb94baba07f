//! What the tests of the paper crates share.
