//! The names of the inputs.

/// One input of a profile or a material. Keys sort in the order of the forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Key {
    Notes,
    Assumed,

    Material,
    Depth,
    Offset,
    Entry,
    Exit,
    Bar,
    Feed,
    Speed,
    Direction,
    GrainAngle,

    Pitch,
    Teeth,
    Kerf,
    Rake,
    ToothForm,
    TeethInCut,
    GulletArea,
    GulletLimit,
    MaxBite,
    Dullness,
    PushRatio,

    MotorPower,
    Efficiency,
    IdlePower,
    Blades,
    Stroke,
    Voltage,
    PowerFactor,
    Phases,

    Diameter,
    Collar,
    Width,
    Thickness,
    Span,
    Strain,
    StrainFollow,
    Tension,
    RimHeat,
    Modulus,
    Poisson,
    BladeDensity,
    Damping,
    CutStiffness,
    SpinStress,
    Modes,

    /// How many guides there are.
    Guides,
    /// A value of one guide, counted from 0: `Guide(0, Radius)` is `guide1.radius`.
    Guide(usize, GuideKey),

    Law,
    Toughness,
    ShearStress,
    ToughnessAlong,
    ShearStressAlong,
    Intercept,
    Slope,
    SpecificForce,
    Exponent,
    Friction,
    Density,
    GrainFactor,

    Family,
    Basis,
    Source,
    ChipMin,
    ChipMax,
    RakeMin,
    RakeMax,
    RimSpeedMin,
    RimSpeedMax,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum GuideKey {
    Radius,
    Angle,
    Stiffness,
    Damping,
    Mass,
}
