"""Every name in `rules/`, and every key of a spec, that the Python of this package relies on.

Each plugin lists the names that it needs. If a rule set lacks one, the command that needs it and
`dg03 rules test` both say which.
"""

MODEL_RULES = "rigid-ring"  # the default rule set of the commands that need a model
ELASTIC_RULES = "flexible-ring"  # the default of the commands that need elastic rings

# The groups of plugins, as a rule set names them.
LOAD_FILES, GUIDELINE_FIGURES = "load-files", "guideline-figures"
BALL_MODEL, ELASTIC_RINGS = "ball-model", "elastic-rings"
SOLID_MODEL, GUIDELINE_SECTION, ROLLER_MODEL = "solid-model", "guideline-section", "roller-model"

MOST_ELEMENTS = 20_000  # balls in one model, or rollers in one row

# Tables of rows. Their names in the rules are their keys in a spec too.
duty_cycle = "duty_cycle"
limit_loads = "limit_loads"
peak_loads = "peak_loads"
LOAD_TABLES = (duty_cycle, limit_loads, peak_loads)

# The keys of their columns.
TIME, SPEED, SWING = "time", "speed", "swing"
RADIAL, AXIAL, MOMENT = LOADS = "radial", "axial", "moment"
ELEMENT_LOADS, ELEMENT_ANGLES = "element_loads", "element_angles"

# Pooled cycles need their life summed row by row, so their source sets this key to this choice.
LIFE_SUM, BY_ROWS = "requirements.life_sum", "rows"
STANDSTILL = "standstill"  # a choice of unlisted_time

# The keys that a fit of the friction gives values for.
COEFFICIENT, CONSTANT_TORQUE = "friction.coefficient", "friction.constant_torque"
PRELOAD, SCATTER = "bearing.preload", "bearing.preload_scatter"

# The prefixes of the keys that describe the rings and their supports.
STRUCTURE_KEYS = ("rings.", "supports.")

# Criteria
static_capacity = "static-capacity"
static_margin = "static-margin"
core_yield = "core-yield"

# The bearing, its motion and its life
application = "application"
bearing_type = "bearing_type"
d_m = "d_m"
D = "D"
Z = "Z"
i = "i"
alpha = "alpha"
f_i = "f_i"
f_o = "f_o"
element = "element"
l_e = "l_e"
p = "p"
operating_share = "operating_share"
t_k = "t_k"
N_k = "N_k"
P_ea_k = "P_ea_k"
w_k = "w_k"
damage_share_k = "damage_share_k"
theta_k = "theta_k"
theta_crit = "theta_crit"
theta_fretting = "theta_fretting"
theta_dith_k = "theta_dith_k"

# Its loads
F_a_k = "F_a_k"
M_k = "M_k"
F_a_peak_k = "F_a_peak_k"
M_peak_k = "M_peak_k"
F_r_limit_k = "F_r_limit_k"
F_a_limit_k = "F_a_limit_k"
M_limit_k = "M_limit_k"
Q_max_peak = "Q_max_peak"
Q_limit_k = "Q_limit_k"

# Contact and core
f_s = "f_s"
b_limit = "b_limit"
h_e = "h_e"
z_core = "z_core"
z_b_peak = "z_b_peak"
core_depth_min = "core_depth_min"
tau_limit = "tau_limit"
tau_peak = "tau_peak"
tau_equivalent = "tau_equivalent"
tau_yield = "tau_yield"
tau_fatigue = "tau_fatigue"
T_limit_k = "T_limit_k"

# Optional names, used only if the rule set has them. A copy of the first release's rules does not.
life_sum = "life_sum"
L_required = "L_required"
service_life = "service_life"
unlisted_time = "unlisted_time"
t_total_least = "t_total_least"
TIME_CHECK = "time-nearly-all"
Q_limit_j = "Q_limit_j"
alpha_groove_most = "alpha_groove_most"

# The names that the readers of loads use. If a rule set lacks one, the bundled one is used.
calendar_share = "calendar_share"
time_scale = "time_scale"
life_hours, CALENDAR = "life_hours", "calendar"
LOAD_LIMITS = (
    calendar_share, life_hours, t_total_least,
    # Formulas
    "hours_cover", "is_same_period", "is_rate", "speeds_agree", "is_total_of", "has_other_axis",
    "are_alike", "could_be_counts", "weighs_along_x",
    "could_be_factors", "could_be_slopes", "is_step_coarse", "is_step_too_coarse",
    "could_be_milliseconds", "stands_still", "pitches_clearly", "is_feathered", "is_wind_dead",
    "is_short_run", "is_short_case", "is_aborted_run", "overfills_year", "is_record_short",
    "is_gate_large", "hardly_pitches", "is_stuck_too_long", "outlasts_event", "is_calm",
    "is_working_wind", "is_pitching_wind", "reaches_cut_out", "are_bins_coarse",
    "are_bins_too_coarse", "leaves_out_too_much", "is_most_of_the_time", "is_covered_less",
    "is_hole", "is_parked_load", "is_parked_if_still",
    # Constants
    "torque_share_most", "safety_factor_usual", "time_step_usual", "time_step_most",
    "angle_span_least", "aborted_run_share", "dead_steps_least", "dead_share_least",
    "dead_load_most", "live_change_least", "abrupt_change_least", "record_least", "cut_in_usual",
    "cut_in_most", "cut_out_usual", "wind_bin_most", "grid_step_usual", "grid_steps_least",
    "grid_gathering_least", "grid_seed_distance_most", "grid_strays_most", "bin_gap_share",
    "bin_gap_least", "bin_gap_most", "bin_scatter_most", "bin_width_lone", "hole_ratio_least",
    "hole_gap_least", "grid_irregularity_most",
)  # fmt: skip

# Only in rule sets with a model
ring = "ring"
u_axial = "u_axial"
delta_p = "delta_p"
preload_scatter = "preload_scatter"
mu_sliding = "mu_sliding"
T_constant = "T_constant"
T_model_limit_k = "T_model_limit_k"
C_0a_normal = "C_0a_normal"
delta_lim = "delta_lim"
alpha_reach_limit_k = "alpha_reach_limit_k"
row_spacing = "row_spacing"

# Only in three-row-roller. Each row has a d_m_ROW, D_ROW, L_ROW, Z_ROW and Q_limit_k_ROW.
ROLLERS, AXIAL_CLEARANCE, RADIAL_CLEARANCE = "rollers", "c_axial", "c_radial"
ROLLER_ROWS = ("main", "retaining", "radial")
ROW_SIZES = tuple(f"{size}_{row}" for row in ROLLER_ROWS for size in ("d_m", "D", "L", "Z"))
