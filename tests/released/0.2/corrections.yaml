# Answers of release 0.2 that are different now, on purpose. Each names its calls in calls.py, the
# places in their answers, the reason, and the line that a user adds to settle it.
