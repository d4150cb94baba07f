//! The model and corrected theorems of the paper stage-structured-harvest.
