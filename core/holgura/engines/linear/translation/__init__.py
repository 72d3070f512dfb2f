"""Translates terms to linear rows. What does not translate is left out, which leaves a relaxation.

Every added column stands for a term. Each solution of the problem satisfies all the rows when
those columns take their terms' values, and that is why a bound of the rows bounds the problem.
"""
