"""What is typed into each Russian template before it is recalculated."""

CHANGES = {
    "built_up_c": {"t": 2.0, "h": 220, "method": "code"},
    "connections": {"steel": 280, "Ведомость!H8": 1.2, "group_M": 20, "group_rows": 3, "group2_Q": 30},
    "plate_reduction": {"Расчёт!C8": 240, "Расчёт!F8": -0.5, "explain": 2},
    "section": {"section": "С 180х60х18х1,5", "steel": 320, "load": "Mx"},
    "selftest": {"trial": 7},
}
