//! Sound files, decoded packet by packet so that a long one is never held whole.

use std::fs::File;
use std::io::ErrorKind;

use symphonia::core::codecs::audio::AudioDecoderOptions;
use symphonia::core::errors::Error;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatOptions, FormatReader, TrackType};
use symphonia::core::io::{MediaSourceStream, MediaSourceStreamOptions};
use symphonia::core::meta::MetadataOptions;

use super::error::{Fault, MOST_MINUTES};
use crate::sound::Listener;
use crate::study::fit::{Measured, Readings};

/// From under a telephone's to over any recorder's, Hz.
const RATES: std::ops::RangeInclusive<u32> = 1000..=768_000;
/// With a second's grace, for a recording of just ten minutes and its codec's padding.
const LONGEST: f64 = 60.0 * MOST_MINUTES as f64 + 1.0;
/// A file that holds under this share of the length that it declares has lost its end.
const WHOLE: f64 = 0.95;
/// An MP3 that was cut out of another opens with a few frames that lean on those before.
const BAD_OPENING_PACKETS: usize = 8;

/// The file's contents say which format it is, whatever its name.
pub(super) fn open(file: File) -> Result<Box<dyn FormatReader>, Fault> {
    let stream = MediaSourceStream::new(Box::new(file), MediaSourceStreamOptions::default());
    let probe = symphonia::default::get_probe();
    match probe.probe(&Hint::new(), stream, FormatOptions::default(), MetadataOptions::default()) {
        Err(Error::Unsupported(_)) => Err(Fault::NotSound),
        opened => Ok(opened?),
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::Unsupported(_) => Self::UnknownCodec,
            // A damaged offset makes a seek invalid, which is no fault of the disk.
            Error::IoError(error) if error.kind() != ErrorKind::InvalidInput && error.raw_os_error().is_some() => {
                Self::Io(error)
            }
            _ => Self::Damaged,
        }
    }
}

pub(super) fn decode(format: &mut dyn FormatReader) -> Result<Readings, Fault> {
    let track = format.default_track(TrackType::Audio).ok_or(Fault::UnknownCodec)?;
    let parameters = track.codec_params.as_ref().and_then(|all| all.audio()).ok_or(Fault::UnknownCodec)?;
    let declared = track.time_base.zip(track.duration).and_then(|(base, ticks)| base.calc_duration(ticks));
    let declared = declared.map(|time| time.as_secs_f64());
    if declared > Some(LONGEST) {
        return Err(Fault::TooLong);
    }
    let codecs = symphonia::default::get_codecs();
    let (id, mut decoder) = (track.id, codecs.make_audio_decoder(parameters, &AudioDecoderOptions::default())?);
    let (mut hearing, mut channels, mut bad_packets) = (None, Vec::new(), 0);
    // It stops at the first damage, as a ring that is pieced together across a gap would give a wrong decay.
    let ending = loop {
        let packet = match format.next_packet() {
            Ok(Some(packet)) if packet.track_id != id => continue,
            Ok(Some(packet)) => packet,
            ending => break ending.map(drop),
        };
        let sound = match decoder.decode(&packet) {
            Ok(sound) => sound,
            Err(Error::DecodeError(_)) if hearing.is_none() && bad_packets < BAD_OPENING_PACKETS => {
                bad_packets += 1;
                continue;
            }
            Err(error) => break Err(error),
        };
        let rate = Some(sound.spec().rate()).filter(|rate| RATES.contains(rate)).ok_or(Fault::Damaged)?;
        let (first_rate, listener) = hearing.get_or_insert_with(|| (rate, Listener::new(rate, sound.num_planes())));
        if rate != *first_rate {
            break Err(Error::ResetRequired);
        }
        sound.copy_to_vecs_planar::<f32>(&mut channels);
        listener.hear(&channels);
        if listener.seconds() > LONGEST {
            return Err(Fault::TooLong);
        }
    };
    let Some((_, listener)) = hearing else { return Err(ending.map_or_else(Fault::from, |()| Fault::NoSound)) };
    let recording = listener.finish();
    // A stream that declares no length ends by running out.
    let is_damaged = ending.is_err_and(|error| !matches!(error, Error::IoError(_)));
    let broke_off = (is_damaged || declared > Some(recording.seconds / WHOLE)).then_some(recording.seconds);
    Ok(Readings { broke_off, ..Measured::Sound(Box::new(recording)).into() })
}
