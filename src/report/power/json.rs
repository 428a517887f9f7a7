//! A cut's figures as JSON, in SI.

use serde_json::{Map, Value, json};

use crate::study::power::{FeedLimit, Power};

pub(in crate::report) fn figures(power: &Power) -> Value {
    let limits: Map<_, _> =
        FeedLimit::ALL.into_iter().map(|limit| (limit.name().to_owned(), json!(power.feed_limit(limit)))).collect();
    let (highest, stock, job) = (power.highest_feed(), power.saw.whole_cut(), power.job());
    json!({
        "bite_m": power.bite,
        "chip_m": power.chip,
        "teeth_in_cut": power.cut.teeth_in_cut(),
        "cutting_speed_m_s": power.cut.motion.cutting_speed,
        "shear_angle_deg": power.shear_angle.map(f64::to_degrees),
        "tooth_force_n": power.tooth_force,
        "normal_force_n": power.normal_force(),
        "feed_force_n": power.load.feed_force,
        "push_n": power.push(),
        "buckling_load_n": power.buckling_load,
        "shear_power_w": power.load.shear_power,
        "fracture_power_w": power.load.fracture_power,
        "chip_power_w": power.load.chip_power,
        "cutting_power_w": power.load.power(),
        "motor_power_w": power.motor_power,
        "motor_load": power.usage(FeedLimit::Motor),
        "torque_n_m": power.torque(),
        "gullet_fill": power.gullet_fill(),
        "specific_energy_j_m3": power.specific_energy(),
        "area_sawn_m2_s": power.area_rate(),
        "sawdust_m3_s": power.sawdust_volume_rate(),
        "sawdust_kg_s": power.sawdust_mass_rate(),
        "max_feed_m_s": highest.map(|highest| highest.feed),
        "max_feed_limit": highest.map(|highest| highest.set_by.name()),
        "max_feed_range_m_s": power.highest_feed_range().map(|range| <[f64; 2]>::from(range.into_inner())),
        "bending_stress_pa": power.saw.bending_stress(),
        "section_area_m2": stock.map(|stock| stock.area),
        "longest_chord_m": stock.map(|stock| stock.longest_chord),
        "cut_time_s": power.cut_time(),
        "job_time_s": job.map(|job| job.time),
        "job_energy_j": job.map(|job| job.energy),
        "job_kerf_kg": job.map(|job| job.kerf_loss),
        "feed_limits_m_s": limits,
    })
}
