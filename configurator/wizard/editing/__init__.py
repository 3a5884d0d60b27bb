"""The duty form's buttons, folded groups and estimates."""
