"""Other packages' functions, and more of R's own, against results recorded from R."""
