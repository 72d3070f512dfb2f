"""What a model means: from the text of its formulas to typed terms, and their exact values."""
