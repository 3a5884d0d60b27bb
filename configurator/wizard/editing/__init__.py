"""The duty form's buttons, folds and estimates."""
