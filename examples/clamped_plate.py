"""A plate with clamped long edges. Run it, or: ritz solve FILE --method custom --mode examples/clamped_plate.py"""

import ritz

clamped = ritz.Mode(
    "clamped-plate",
    shape="sin(pi*x/a) * sin(pi*y/b)**2",  # one half-wave, level at y = 0 and y = b
    sides="clamped",  # which is checked, and puts a hinge line along each side
    collapse=ritz.Roof(angle=45),
)

if __name__ == "__main__":
    print("buckling coefficient:", clamped.derivation.buckling_coefficient)
    plate = ritz.Panel(length=2400, spacing=800, thickness=8, yield_stress=315)
    result = ritz.solve(plate, "custom", modes=[clamped])
    print(f"buckles at {result.buckling_stress:.0f} MPa, collapses at {result.ultimate_stress:.0f} MPa")
