# Answers of the release that are different now, on purpose. Each names its calls in calls.py, the
# places in their answers, and the reason.
[]
