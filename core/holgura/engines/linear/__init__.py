"""Linear models of problems, solved by HiGHS, with bounds that are proved from its duals."""
