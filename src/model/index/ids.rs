//! The numbers that items go by.

use crate::model::scene::Section;

macro_rules! ids {
    ($($(#[$doc:meta])* $id:ident $variant:ident),*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
            pub struct $id(pub(in crate::model) usize);

            impl From<$id> for Id {
                fn from(id: $id) -> Self {
                    Self::$variant(id)
                }
            }
        )*

        /// Anything in a model that has a name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Id {
            $($(#[$doc])* $variant($id),)*
        }
    };
}

ids! {
    /// A parameter of a model.
    ParamId Param,
    /// A point, curve or surface of a model.
    GeometryId Geometry,
    /// A constraint of a model.
    ConstraintId Constraint,
    /// A solid of a model.
    SolidId Solid,
    /// A feature of a model.
    FeatureId Feature
}

impl FeatureId {
    /// The feature that holds all others.
    pub const ROOT: Self = Self(0);
}

impl Id {
    pub(in crate::model) fn noun(self) -> &'static str {
        match self {
            Self::Param(_) => "a parameter",
            Self::Geometry(_) => "geometry",
            Self::Constraint(_) => "a constraint",
            Self::Solid(_) => "a solid",
            Self::Feature(_) => "a feature",
        }
    }

    pub(super) fn section(self) -> Section {
        match self {
            Self::Param(_) => Section::Params,
            Self::Geometry(_) => Section::Geometry,
            Self::Constraint(_) => Section::Constraints,
            Self::Solid(_) => Section::Solids,
            Self::Feature(_) => Section::Features,
        }
    }
}
