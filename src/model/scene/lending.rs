//! What a template needs: other templates, and the names that it leaves to the scene.

use std::collections::BTreeSet;

use foldhash::HashMap;
use indexmap::IndexSet;

use super::{Argument, Condition, Feature, INDEX, Name, Reference, Scene, THIS, Template, first_step, redirect};

/// Paths, each after the name of the template that has it.
type OpenPaths = BTreeSet<(String, String)>;

impl Feature {
    /// The templates that it and the features in it are instances of.
    pub(crate) fn callees(&mut self) -> Vec<&mut Reference> {
        self.template.iter_mut().chain(self.features.values_mut().flat_map(Self::callees)).collect()
    }
}

impl Template {
    fn callees(&mut self) -> Vec<&mut Reference> {
        let kinds =
            self.args.values_mut().filter_map(|kind| if let Argument::Instance(of) = kind { Some(of) } else { None });
        kinds.chain(self.body.callees()).collect()
    }
}

/// Goes through a template, knowing which names are its own at each place.
struct Walk<'a> {
    scene: &'a Scene,
    own: Vec<Name>,
    /// Gives an open path another.
    path: &'a mut dyn FnMut(&str) -> String,
    /// The templates that it calls, with the names that they find there.
    calls: Vec<(Reference, Vec<Name>)>,
}

impl Walk<'_> {
    fn visit(&mut self, path: &str) -> String {
        if is_among(&self.own, path) { path.to_owned() } else { (self.path)(path) }
    }

    fn feature(&mut self, feature: &mut Feature) {
        let outer = self.own.len();
        let Feature { params, geometry, constraints, solids, features, .. } = &*feature;
        self.own.extend(
            params
                .keys()
                .chain(geometry.keys())
                .chain(constraints.keys())
                .chain(solids.keys())
                .chain(features.keys())
                .cloned(),
        );
        feature.all_mentions().rewrite(|path| self.visit(path));
        if let Some(group) = &mut feature.frame {
            let paths: HashMap<_, _> =
                group.points.keys().map(|path| (path.clone(), self.visit(path.as_str()))).collect();
            redirect(&mut group.points, |path| Some(paths[path].as_str().into()));
        }
        if let Some(callee) = &feature.template {
            self.calls.push((callee.clone(), self.own.clone()));
            self.own
                .extend(self.scene.template(callee.as_str()).into_iter().flat_map(|(_, it)| it.args.keys().cloned()));
        }
        feature.when.as_mut().map(Condition::mentions).unwrap_or_default().rewrite(|path| self.visit(path));
        feature.features.values_mut().for_each(|inner| self.feature(inner));
        self.own.truncate(outer);
    }
}

fn is_among(names: &[Name], path: &str) -> bool {
    names.iter().any(|name| name.as_str() == first_step(path).0)
}

impl Scene {
    /// Gives each path another that a template does not resolve itself. Tells which templates it calls.
    fn walk(&self, template: &mut Template, path: &mut dyn FnMut(&str) -> String) -> Vec<(Reference, Vec<Name>)> {
        let own = template.args.keys().cloned().chain([INDEX, THIS].map(Name::from)).collect();
        let mut walk = Walk { scene: self, own, path, calls: Vec::new() };
        walk.feature(&mut template.body);
        let texts = super::Mentions { paths: Vec::new(), formulas: template.next.values_mut().collect() };
        texts.rewrite(|path| if template.body.has(first_step(path).0) { path.to_owned() } else { walk.visit(path) });
        walk.calls
    }

    /// The paths that one of its own templates, and those that it calls, leave to the scene.
    pub(crate) fn open_paths(&self, name: &str) -> OpenPaths {
        self.open_paths_knowing(name, &mut HashMap::default())
    }

    fn open_paths_knowing(&self, name: &str, known: &mut HashMap<String, OpenPaths>) -> OpenPaths {
        let (Some(template), None) = (self.templates.get(name), known.get(name)) else {
            return known.get(name).cloned().unwrap_or_default();
        };
        let mut open = known.entry(name.to_owned()).or_default().clone();
        let calls = self.walk(&mut template.clone(), &mut |path| {
            open.insert((name.to_owned(), path.to_owned()));
            path.to_owned()
        });
        for (callee, own) in calls {
            open.extend(
                self.open_paths_knowing(callee.as_str(), known).into_iter().filter(|(_, path)| !is_among(&own, path)),
            );
        }
        known.insert(name.to_owned(), open.clone());
        open
    }

    /// Gives some of those paths others.
    pub(crate) fn respell_open_paths(&mut self, spellings: &HashMap<(String, String), String>) {
        for name in BTreeSet::from_iter(spellings.keys().map(|(name, _)| name)) {
            let Some(mut template) = self.templates.get(name.as_str()).cloned() else { continue };
            self.walk(&mut template, &mut |path| {
                spellings.get(&(name.clone(), path.to_owned())).map_or(path, |it| it).to_owned()
            });
            self.templates.insert(name.as_str().into(), template);
        }
    }

    /// The paths of a template, and of all that it needs.
    pub(crate) fn templates_under(&self, path: &str) -> IndexSet<String> {
        let (mut all, mut done) = (IndexSet::from([path.to_owned()]), 0);
        while let Some(next) = all.get_index(done).cloned() {
            let mut template = self.template(&next).map(|(_, template)| template.clone()).unwrap_or_default();
            all.extend(template.callees().into_iter().map(|callee| format!("{}{callee}", prefix_of(&next))));
            done += 1;
        }
        all
    }

    /// Copies a template from another scene, with all that it needs, unless it has just these. Gives its name here.
    pub fn borrow(&mut self, lender: &Self, path: &str) -> Reference {
        let paths = lender.templates_under(path);
        for number in 1.. {
            let suffix = if number == 1 { String::new() } else { number.to_string() };
            let name = |other: &str| other.strip_prefix(prefix_of(path)).unwrap_or(other).replace('.', "_") + &suffix;
            let copy = |path: &String| {
                let (home, original) = lender.template(path)?;
                let unit = Some(original.unit.as_ref().unwrap_or(&home.unit).clone()).filter(|unit| *unit != self.unit);
                let mut template = Template { unit, ..original.clone() };
                template.callees().into_iter().for_each(|it| *it = name(&format!("{}{it}", prefix_of(path))).into());
                Some((Name::from(name(path)), template))
            };
            let copies = Vec::from_iter(paths.iter().filter_map(copy));
            if copies.iter().all(|(name, copy)| self.templates.get(name).is_none_or(|own| own == copy)) {
                self.templates.extend(copies);
                return name(path).into();
            }
        }
        unreachable!("only so many names are taken")
    }

    /// Has the instances in a feature from another scene use copies of their templates.
    pub(crate) fn borrow_for(&mut self, lender: &Self, feature: &mut Feature) {
        feature.callees().into_iter().for_each(|callee| *callee = self.borrow(lender, callee.as_str()));
    }
}

fn prefix_of(path: &str) -> &str {
    &path[..path.rfind('.').map_or(0, |dot| dot + 1)]
}
