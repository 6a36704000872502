//! The ZIP archives of `DSView` and sigrok. Several members are read side by side.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Read};

use cordic35_files::{InputError, decode_text};
use flate2::CrcReader;
use flate2::read::DeflateDecoder;
use zip::{CompressionMethod, ZipArchive};

use super::input::Input;
use super::limits::{bomb, too_many_channels};
use super::units::parse_rate;
use crate::channel::{Channel, MAX_CHANNELS};

const SETTINGS_LIMIT: u64 = 1 << 20;

#[derive(Clone)]
struct Member {
    name: String,
    start: u64,
    packed: u64,
    size: u64,
    checksum: u32,
    deflated: bool,
}

pub(super) struct Archive {
    pub(super) input: Input,
    members: BTreeMap<String, Member>,
}

impl Archive {
    pub(super) fn open(input: &Input) -> Result<Self, InputError> {
        let length = input.length().map_err(|error| input.fault(error))?;
        let damaged = |error| input.fault(format!("the archive is truncated or damaged ({error})"));
        let mut zip =
            ZipArchive::new(BufReader::with_capacity(512, input.at(0))).map_err(damaged)?;
        let mut members = BTreeMap::new();
        let (mut packed, mut unpacked) = (0_u64, 0_u64);
        for index in 0..zip.len() {
            let file = zip.by_index_raw(index).map_err(damaged)?;
            let deflated = file.compression() == CompressionMethod::DEFLATE;
            if file.encrypted() || !(deflated || file.compression() == CompressionMethod::STORE) {
                return Err(input.fault("the archive is encrypted, or not packed with deflate"));
            }
            if let Some(cause) = bomb(file.compressed_size(), file.size()) {
                return Err(input.fault(cause));
            }
            packed = packed.saturating_add(file.compressed_size());
            unpacked = unpacked.saturating_add(file.size());
            let member = Member {
                name: file.name().to_owned(),
                start: file.data_start().unwrap_or(length),
                packed: file.compressed_size(),
                size: file.size(),
                checksum: file.crc32(),
                deflated,
            };
            members.insert(member.name.clone(), member);
        }
        if packed > length {
            return Err(input.fault("the archive's members overlap: it is damaged, or a ZIP bomb"));
        }
        if let Some(cause) = bomb(packed, unpacked) {
            return Err(input.fault(cause));
        }
        input.begin_pass();
        Ok(Self {
            input: input.clone(),
            members,
        })
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.members.contains_key(name)
    }

    /// Reads a member that holds `key = value` lines.
    pub(super) fn settings(&self, name: &str) -> Result<Settings, InputError> {
        let mut member = self.whole(name);
        if member.size > SETTINGS_LIMIT {
            return Err(self.input.fault(format!(
                "its `{name}` is larger than the limit of 1 MiB: it is damaged, or a ZIP bomb"
            )));
        }
        let mut bytes = Vec::new();
        let read = member.read_to_end(&mut bytes);
        read.map_err(|error| self.input.fault(error))?;
        let text = decode_text(format_args!("{} ({name})", self.input.name), &bytes)?;
        let pairs = text.lines().filter_map(|line| line.split_once('='));
        let pairs = pairs.map(|(key, value)| (key.trim().to_lowercase(), value.trim().to_owned()));
        Ok(Settings(pairs.collect()))
    }

    /// One member, or nothing if there is none of that name.
    pub(super) fn whole(&self, name: &str) -> Joined {
        Joined::new(
            &self.input,
            self.members.get(name).into_iter().cloned().collect(),
        )
    }

    /// The numbers of the members whose names are `prefix` and a number.
    pub(super) fn numbers(&self, prefix: &str) -> impl Iterator<Item = u64> {
        let names = self.members.keys();
        names.filter_map(move |name| name.strip_prefix(prefix)?.parse().ok())
    }

    /// Those members, whose numbers must count up from `first`.
    pub(super) fn numbered(&self, prefix: &str, first: u64) -> Result<Joined, InputError> {
        let count = self.numbers(prefix).count();
        let parts = (first..=u64::MAX).take(count.max(1)).map(|number| {
            let name = format!("{prefix}{number}");
            let missing = || {
                self.input
                    .fault(format!("the archive is damaged: it lacks {name}"))
            };
            self.members.get(&name).cloned().ok_or_else(missing)
        });
        Ok(Joined::new(&self.input, parts.collect::<Result<_, _>>()?))
    }
}

pub(super) struct Settings(BTreeMap<String, String>);

impl Settings {
    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    pub(super) fn number(&self, key: &str) -> Option<u64> {
        self.get(key)?.parse().ok()
    }

    pub(super) fn rate(&self) -> Option<f64> {
        parse_rate(self.get("samplerate")?)
    }

    /// The `probeN = NAME` lines, in order of N, which may skip.
    pub(super) fn probes(&self) -> Result<(Vec<usize>, Vec<Channel>), String> {
        let probes = self.0.iter().filter_map(|(key, name)| {
            Some((
                key.strip_prefix("probe")?.parse().ok()?,
                Channel::named(name),
            ))
        });
        let probes: BTreeMap<usize, _> = probes.collect();
        if probes.len() > MAX_CHANNELS {
            return Err(too_many_channels());
        }
        Ok(probes.into_iter().unzip())
    }
}

/// Members read one after another, each held to its stated size and checksum.
pub(super) struct Joined {
    input: Input,
    pub(super) size: u64,
    waiting: std::vec::IntoIter<Member>,
    current: Option<(Member, CrcReader<Box<dyn Read>>)>,
    /// Bytes that the current member has given.
    given: u64,
}

impl Joined {
    fn new(input: &Input, members: Vec<Member>) -> Self {
        Self {
            input: input.clone(),
            size: members.iter().map(|member| member.size).sum(),
            waiting: members.into_iter(),
            current: None,
            given: 0,
        }
    }

    /// Replaces `buffer` with the next `count` bytes, or all that are left.
    pub(super) fn refill(&mut self, buffer: &mut Vec<u8>, count: usize) -> Result<(), InputError> {
        buffer.clear();
        let read = self.take(count as u64).read_to_end(buffer);
        read.map(drop).map_err(|error| self.input.fault(error))
    }

    /// Reads what is left, so that the last checksum is checked too.
    pub(super) fn verify_rest(&mut self) -> Result<(), InputError> {
        let read = io::copy(self, &mut io::sink());
        read.map(drop).map_err(|error| self.input.fault(error))
    }
}

impl Read for Joined {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !buffer.is_empty() {
            let Some((member, reader)) = &mut self.current else {
                let Some(member) = self.waiting.next() else {
                    break;
                };
                let packed = self.input.at(member.start).take(member.packed);
                let reader: Box<dyn Read> = if member.deflated {
                    Box::new(DeflateDecoder::new(packed))
                } else {
                    Box::new(packed)
                };
                (self.current, self.given) = (Some((member, CrcReader::new(reader))), 0);
                continue;
            };
            let damaged = |how: &str| {
                io::Error::other(format!("the archive is damaged: {} {how}", member.name))
            };
            let count = reader.read(buffer);
            let count = count.map_err(|error| damaged(&format!("does not unpack ({error})")))?;
            self.given += count as u64;
            if self.given > member.size {
                return Err(damaged("is longer than it claims, as in a ZIP bomb"));
            } else if count > 0 {
                return Ok(count);
            } else if self.given < member.size || reader.crc().sum() != member.checksum {
                return Err(damaged("fails its checksum"));
            }
            self.current = None;
        }
        Ok(0)
    }
}
