//! The model and corrected theorems of the paper periodic-ricker.
