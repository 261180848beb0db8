# Our own method for a bearing with two rows of rollers at 90 deg, which carry the axial load and the
# moment, and a third that carries the radial load. Its ratings are those of ISO 281:2007 and ISO
# 76:2006, read as GOST 18855-2013 and GOST 18854-2013. Each row then goes through DG03's rules for
# line contact. A source without a publication's name is DG03's.
format: 1
name: three-row-roller
title: Three-row roller bearings, by a method of dg03's own
extends: dg03-2009
written_for: '0.3'
since: '0.3'
warning: >-
  This is dg03's own method, put together from ISO's ratings and DG03's criteria. No guideline covers
  it. It takes the rings as rigid and the rollers as evenly loaded along their length, but real rings
  tilt the rollers and load their ends.
plugins: [load-files, guideline-figures, roller-model]
covers: {element: [roller], application: [pitch, yaw]}

# Of DG03 it takes these, the entries that its files change, and all that they rest on.
keep:
  # Criteria
  - raceway-hardness
  - core-hardness
  - duty-coverage
  - static-plausible
  - grease
  - fretting-swing
  - dither
  - regreasing
  - drive-torque
  - seals
  - separators
  - bolting
  - bolt-preload
  # Checks of the inputs
  - mounting-suits
  - time-at-most-all
  - time-nearly-all
  - one-kind-of-motion
  - swing-oscillates
  - calendar-time-once
  - duty-radial-agrees
  - duty-moment-agrees
  - limit-radial-agrees
  - limit-moment-agrees
  - peak-radial-agrees
  - peak-moment-agrees
  # Values that are only reported
  - L_years
  - T_mean
  - Q_max_limit
  - case_depth_min_fatigue

remove:
  # These become quantities.
  - d_m
  - l_e
  # There is one method for the life.
  - fatigue-life.unused-life-factor
  - fatigue-life.unused-stress-life-factor
  - fatigue-life.light-motion
  # No row of a table lists its own roller loads.
  - Q_limit_k.listed-too-low
  - element_load.rollers-off-45
