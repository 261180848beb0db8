# Single instants: the limit loads, and the peaks of normal operation.
topic: Limit and peak loads

inputs:
  limit_loads:
    key: limit_loads
    title: Ultimate load cases
    note: The worst one governs each criterion.
    type: rows
  peak_loads:
    key: peak_loads
    title: Highest loads in operation
    note: The rows of the duty cycle count as peaks too.
    type: rows
    absent: peak_loads is not given, so the duty cycle's worst row is the operating peak.

quantities:
  has_operating_loads:
    title: The spec gives loads in operation
    since: '0.2'
    type: boolean
    formula: given(duty_cycle) or given(peak_loads)
    source: our reading of §6.4
