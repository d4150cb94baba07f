//! The model and corrected theorems of the paper holling-tanner-control.
