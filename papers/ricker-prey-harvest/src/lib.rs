//! The model and corrected theorems of the paper ricker-prey-harvest.
