//! An item on its way from one name or feature to another, with all that its feature says about it.

use super::{Entry, Feature, Material, Name, Remark};

#[derive(Clone, Debug)]
pub(crate) struct Parcel {
    pub entry: Entry,
    /// Its position in its section, and in the list of priorities. One past the end means the end.
    pub position: usize,
    pub rank: Option<usize>,
    material: Option<Material>,
    label: Option<[f64; 2]>,
    is_hidden: bool,
    is_suppressed: bool,
    remarks: Vec<Remark>,
}

impl Parcel {
    pub fn of(entry: impl Into<Entry>) -> Self {
        Self {
            entry: entry.into(),
            position: usize::MAX,
            rank: None,
            material: None,
            label: None,
            is_hidden: false,
            is_suppressed: false,
            remarks: Vec::new(),
        }
    }

    /// The same, to go after all that is there.
    pub fn last(self) -> Self {
        Self { position: usize::MAX, rank: self.rank.map(|_| usize::MAX), ..self }
    }
}

fn is_about(remark: &Remark, name: &str) -> bool {
    matches!(&remark.anchor[..], [field, key, ..] if !["frame", "with", "when"].contains(&&**field) && key == name)
}

impl Feature {
    /// A copy of one of its items.
    pub(crate) fn parcel(&self, name: &str) -> Option<Parcel> {
        macro_rules! find {
            ($($section:ident),*) => {
                None$(.or_else(|| self.$section.get_full(name).map(|(at, _, item)| (at, Entry::from(item.clone())))))*
            };
        }
        let (position, entry) = find!(params, geometry, constraints, solids, features)?;
        let listed = |list: &[Name]| list.iter().position(|listed| listed.as_str() == name);
        Some(Parcel {
            entry,
            position,
            rank: listed(&self.priority),
            material: self.materials.get(name).copied(),
            label: self.labels.get(name).copied(),
            is_hidden: listed(&self.hidden).is_some(),
            is_suppressed: listed(&self.suppressed).is_some(),
            remarks: self.remarks.iter().filter(|remark| is_about(remark, name)).cloned().collect(),
        })
    }

    pub(crate) fn take(&mut self, name: &str) -> Option<Parcel> {
        let parcel = self.parcel(name)?;
        match parcel.entry {
            Entry::Parameter(_) => _ = self.params.shift_remove(name),
            Entry::Geometry(_) => _ = self.geometry.shift_remove(name),
            Entry::Constraint(_) => _ = self.constraints.shift_remove(name),
            Entry::Solid(_) => _ = self.solids.shift_remove(name),
            Entry::Feature(_) => _ = self.features.shift_remove(name),
        }
        self.forget(name);
        self.remarks.retain(|remark| !is_about(remark, name));
        Some(parcel)
    }

    /// Drops what it says about an item, other than the item itself.
    pub(crate) fn forget(&mut self, name: &str) {
        self.materials.shift_remove(name);
        self.labels.shift_remove(name);
        for list in [&mut self.priority, &mut self.hidden, &mut self.suppressed] {
            list.retain(|listed| listed.as_str() != name);
        }
    }

    /// The name must be free.
    pub(crate) fn receive(&mut self, name: &str, parcel: Parcel) {
        macro_rules! put {
            ($section:ident, $item:expr) => {
                _ = self.$section.shift_insert(parcel.position.min(self.$section.len()), name.into(), $item)
            };
        }
        match parcel.entry {
            Entry::Parameter(item) => put!(params, item),
            Entry::Geometry(item) => put!(geometry, item),
            Entry::Constraint(item) => put!(constraints, item),
            Entry::Solid(item) => put!(solids, item),
            Entry::Feature(item) => put!(features, *item),
        }
        parcel.rank.into_iter().for_each(|rank| self.priority.insert(rank.min(self.priority.len()), name.into()));
        self.materials.extend(parcel.material.map(|material| (name.into(), material)));
        self.labels.extend(parcel.label.map(|label| (name.into(), label)));
        self.hidden.extend(parcel.is_hidden.then(|| name.into()));
        self.suppressed.extend(parcel.is_suppressed.then(|| name.into()));
        for mut remark in parcel.remarks {
            remark.anchor[1] = name.to_owned();
            self.remarks.push(remark);
        }
    }

    /// A name that none of its items has: the one that is wished for, or that with another number at its end.
    pub(crate) fn free_name(&self, wish: &str) -> String {
        let stem = wish.trim_end_matches(|last: char| last.is_ascii_digit());
        let mut names = std::iter::once(wish.to_owned()).chain((2..).map(|number: u64| format!("{stem}{number}")));
        names.find(|name| !self.has(name)).expect("only so many names are taken")
    }

    /// Takes over all that another has, in place of its own by the same names.
    pub(crate) fn absorb(&mut self, other: Self) {
        self.params.extend(other.params);
        self.geometry.extend(other.geometry);
        self.constraints.extend(other.constraints);
        self.solids.extend(other.solids);
        self.materials.extend(other.materials);
        self.labels.extend(other.labels);
        self.with.extend(other.with);
        self.hidden.extend(other.hidden);
        self.suppressed.extend(other.suppressed);
        self.remarks.extend(other.remarks);
        self.stiff |= other.stiff;
        self.template = other.template.or(self.template.take());
        self.count = other.count.or(self.count.take());
        self.when = other.when.or(self.when.take());
        self.sketch_on = other.sketch_on.or(self.sketch_on.take());
        self.frame = other.frame.or(self.frame.take());
        if !other.priority.is_empty() {
            self.priority = other.priority;
        }
        other.features.into_iter().for_each(|(name, inner)| self.features.entry(name).or_default().absorb(inner));
    }

    /// A copy without its items.
    pub(crate) fn shell(&self) -> Self {
        Self {
            template: self.template.clone(),
            with: self.with.clone(),
            count: self.count.clone(),
            when: self.when.clone(),
            sketch_on: self.sketch_on.clone(),
            frame: self.frame.clone(),
            priority: self.priority.clone(),
            stiff: self.stiff,
            materials: self.materials.clone(),
            labels: self.labels.clone(),
            hidden: self.hidden.clone(),
            suppressed: self.suppressed.clone(),
            remarks: self.remarks.clone(),
            ..Self::default()
        }
    }

    /// Exchanges all but the items.
    pub(crate) fn swap_shell(&mut self, other: &mut Self) {
        use std::mem::swap;
        swap(self, other);
        swap(&mut self.params, &mut other.params);
        swap(&mut self.geometry, &mut other.geometry);
        swap(&mut self.constraints, &mut other.constraints);
        swap(&mut self.solids, &mut other.solids);
        swap(&mut self.features, &mut other.features);
    }

    /// Whether one of its items has this name.
    pub(crate) fn has(&self, name: &str) -> bool {
        self.params.contains_key(name)
            || self.geometry.contains_key(name)
            || self.constraints.contains_key(name)
            || self.solids.contains_key(name)
            || self.features.contains_key(name)
    }
}
