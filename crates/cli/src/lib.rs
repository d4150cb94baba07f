//! Checks published papers on discrete-time models.
