use super::*;
use crate::store::sample;

#[test]
fn each_rule_of_thumb_passes_cautions_and_fails_where_its_source_says() {
    use Status::{Caution, Failed, NoLimit, Passed};
    let (mill, steel) = ("portable-band-mill", "portable-band-mill material=mild-steel pitch=4tpi depth=2in feed=1ipm");
    let cold = "guided-285 guides=0 cut_stiffness=none feed=20mm/min";
    for (saw, what_ifs, name, status) in [
        (mill, "speed=9m/s", "band_speed", Caution),
        (mill, "speed=61m/s", "band_speed", Caution),
        (mill, "speed=121m/s", "band_speed", Failed),
        (steel, "speed=300fpm", "band_speed", Passed),
        (steel, "speed=340fpm", "band_speed", Caution),
        (steel, "speed=340fpm depth=1/4in pitch=14tpi", "band_speed", Passed),
        (steel, "speed=610fpm", "band_speed", Failed),
        (steel, "speed=140fpm tooth_material=carbon", "band_speed", Passed),
        (steel, "speed=310fpm tooth_material=carbon", "band_speed", Failed),
        (steel, "speed=3000fpm tooth_material=carbide", "band_speed", Caution),
        (cold, "speed=150", "rim_speed", Passed),
        (cold, "speed=150 tooth_material=hss", "rim_speed", Failed),
        (cold, "speed=150 material=stainless-steel", "rim_speed", Caution),
        ("table-saw-10in", "speed=2900", "rim_speed", Caution),
        (mill, "strain=35ksi", "strain", Passed),
        (mill, "strain=35ksi tooth_material=carbon", "strain", Caution),
        (mill, "strain=21MPa", "strain", Caution),
        (mill, "strain=19MPa", "strain", Failed),
        (mill, "strain=490MPa", "strain", Failed),
        (mill, "kerf=.06in", "clearance", Caution),
        (mill, "kerf=.06in pitch=3tpi", "clearance", Passed),
        ("hdn-sash-gang", "kerf=2.2mm", "clearance", Failed),
        (steel, "speed=250fpm depth=7in", "teeth_in_cut", Caution),
        (steel, "speed=250fpm depth=1/2in", "teeth_in_cut", Caution),
        (steel, "speed=250fpm depth=1/4in", "teeth_in_cut", Failed),
        (steel, "speed=250fpm feed=0.5ipm", "least_bite", Caution),
        (mill, "max_speed=5500fpm", "max_speed", Passed),
        (mill, "", "max_speed", NoLimit),
        ("rip-600", "offset=100mm", "collar", Passed),
        ("rip-600", "offset=99mm", "collar", Failed),
        ("rip-600", "offset=-70mm", "collar", Failed),
        ("rip-600", "offset=-240mm", "collar", Passed),
        (cold, "depth=30mm offset=-15mm", "collar", Passed),
        (cold, "bar=101mm", "collar", Failed),
        (mill, "thickness=.0475in kerf=.1in", "wheel", Passed),
        (mill, "thickness=.063in kerf=.1in", "wheel", Caution),
        (mill, "thickness=.064in kerf=.1in", "wheel", Failed),
        (mill, "thickness=.064in kerf=.1in speed=4m/s", "wheel", Passed),
        (mill, "width=75mm", "wheel", Failed),
        (mill, "wheel=none", "wheel", NoLimit),
        (mill, "rake=0", "rake", Passed),
        (mill, "rake=-1", "rake", Caution),
        (mill, "rake=30", "rake", Caution),
        (mill, "rake=31", "rake", Failed),
        (mill, "rake=31 width=4in", "rake", Passed),
        ("rip-600", "rake=-10", "rake", Passed),
        ("rip-600", "rake=-11", "rake", Caution),
        ("cold-saw", "rake=46", "rake", Failed),
        (mill, "set=.043in", "clearance", Caution),
        ("rip-600", "set=4.6mm", "clearance", Failed),
        ("cold-saw", "", "clearance", Passed),
        ("eb1800-band", "feed=2.3mm/tooth", "bite", Passed),
        ("eb1800-band", "feed=2.3mm/tooth condition=frozen", "bite", Caution),
        ("eb1800-band", "feed=2.3mm/tooth density=1200kg/m3", "bite", Failed),
        ("eb1800-band", "feed=2.3mm/tooth max_bite=2.2mm", "bite", Failed),
        ("cold-saw", "feed=0.085mm/tooth", "bite", Caution),
        ("cold-saw", "feed=0.085mm/tooth tooth_material=carbide", "bite", Passed),
        ("cold-saw", "wall=2.1mm", "teeth_in_cut", Passed),
        ("cold-saw", "wall=2mm", "teeth_in_cut", Caution),
        ("cold-saw", "wall=1mm", "teeth_in_cut", Failed),
        ("cold-saw", "wall=1mm tooth_material=carbide", "teeth_in_cut", Caution),
        ("cold-saw", "speed=5", "rim_speed", Passed),
        ("cold-saw", "speed=55 wall=2mm", "rim_speed", Caution),
        ("dry-cut-saw-14in", "speed=2400", "rim_speed", Passed),
        ("dry-cut-saw-14in", "wall=13mm", "rim_speed", Caution),
        ("dry-cut-saw-14in", "material=titanium", "rim_speed", Caution),
        ("dry-cut-saw-14in", "speed=3300", "rim_speed", Failed),
        ("dry-cut-saw-14in", "speed=3300 material=6061", "rim_speed", Passed),
        (mill, "strain=51ksi tooth_material=carbon", "strain", Failed),
    ] {
        let saw = sample(&format!("{saw} {what_ifs}"));
        let facts = Facts { power: &Power::of(&saw), rest: &AtRest::default(), point: None };
        let found = facts.judge(RULES.iter().filter(|rule| rule.name == name));
        assert_eq!(found[0].grade.status, status, "{name}: {what_ifs}");
    }
}

#[test]
fn a_cut_must_leave_a_tenth_of_the_stiffness() {
    let saw = sample("portable-band-mill");
    let status = |left: f64| {
        let point = Point { edge_stiffness: Some(1e4), loaded_stiffness: Some(left * 1e4), ..Point::default() };
        let mut rows = findings(&saw, &AtRest::default(), &point);
        rows.retain(|finding| finding.rule.name == "stiffness");
        Vec::from_iter(rows.iter().map(|finding| finding.grade.status))
    };
    assert_eq!([0.51, 0.11, 0.09].map(status), [[Status::NoLimit], [Status::Caution], [Status::Failed]]);
}
