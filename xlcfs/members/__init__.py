"""Members: resistance of the section, buckling, web crippling and beams.

Forces are in N and mm. N is positive in tension, Mx compresses the top and My the +x side. u and v are the axes
that a member bends about: its principal axes, or x and y where something holds it sideways.
"""
