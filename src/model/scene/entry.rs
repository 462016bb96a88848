//! Any one named item of a feature.

use super::{Constraint, Feature, Geometry, Parameter, Solid};

/// What a name in a feature stands for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "named after what they hold")]
pub enum Entry {
    Parameter(Parameter),
    Geometry(Geometry),
    Constraint(Constraint),
    Solid(Solid),
    Feature(Box<Feature>),
}

macro_rules! entries {
    ($($item:ident),*) => {$(
        impl From<$item> for Entry {
            fn from(item: $item) -> Self {
                Self::$item(item.into())
            }
        }
    )*};
}
entries!(Parameter, Geometry, Constraint, Solid, Feature);
