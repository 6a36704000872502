//! What the prompt prints.

use cordic35_chipset::{Address, Engine, Registers};

use crate::{
    BreakpointId, DebugError, Debugger, Row, Stop, display_role, explain, purpose, refused,
    register_value,
};

pub(super) fn position(debugger: &Debugger) -> String {
    let (now, address) = (debugger.now(), debugger.now().address());
    let instruction = debugger.instruction_text(address, now.word());
    let place = Some(debugger.place_name(address)).filter(|place| *place != address.to_string());
    let place = place.map_or_else(String::new, |place| format!(" {place}"));
    format!("{}  {address}{place}:  {instruction}", now.time())
}

pub(super) fn stop(debugger: &Debugger, stop: Stop) -> String {
    let reason = match stop {
        Stop::Arrived => return position(debugger),
        Stop::Breakpoint(id) => breakpoint(debugger, id),
        Stop::Waiting => format!("waiting for a key; the display is {}", display(debugger)),
        Stop::StartOfHistory => "nothing earlier is recorded".to_owned(),
        Stop::StillRunning => "still running after a million words".to_owned(),
    };
    format!("{reason}\n{}", position(debugger))
}

pub(super) fn breakpoint(debugger: &Debugger, id: BreakpointId) -> String {
    let found = debugger
        .breakpoints()
        .iter()
        .find(|breakpoint| breakpoint.id() == id);
    found.map_or_else(String::new, |breakpoint| {
        let value = breakpoint
            .watched()
            .map(|watched| watched.value(&debugger.now().state()));
        let value = value.map_or_else(String::new, |value| format!("; it is {value}"));
        format!("breakpoint {} {breakpoint}{value}", id.0)
    })
}

pub(super) fn breakpoints(debugger: &Debugger) -> String {
    let lines: Vec<_> = debugger
        .breakpoints()
        .iter()
        .map(|each| breakpoint(debugger, each.id()))
        .collect();
    if lines.is_empty() {
        "no breakpoints".to_owned()
    } else {
        lines.join("\n")
    }
}

pub(super) fn unread_keys(debugger: &Debugger) -> String {
    let unread = debugger.now().calculator().pending();
    let names: Vec<_> = unread
        .map(|step| debugger.setup().model().step_name(step))
        .collect();
    if names.is_empty() {
        "none".to_owned()
    } else {
        names.join(" ")
    }
}

pub(super) fn explanation(debugger: &Debugger) -> String {
    let purpose = purpose(debugger).map(|purpose| format!("\nPurpose: {purpose}"));
    explain(debugger) + &purpose.unwrap_or_default()
}

pub(super) fn display(debugger: &Debugger) -> String {
    let text = debugger.now().calculator().engine().readout().text();
    if text.is_empty() {
        "dark".to_owned()
    } else {
        text
    }
}

pub(super) fn state(debugger: &Debugger) -> String {
    let state = debugger.now().state();
    let named = Registers::NAMES
        .map(String::from)
        .into_iter()
        .zip(state.registers.all());
    let stored = state
        .data
        .iter()
        .enumerate()
        .map(|(index, &register)| (format!("r{index}"), register));
    let mut lines = vec![position(debugger)];
    lines.extend(
        named
            .chain(stored)
            .enumerate()
            .map(|(index, (name, register))| {
                let meaning =
                    display_role(&state, index).unwrap_or_else(|| register_value(register));
                format!("{name:7} {register}  {meaning}")
            }),
    );
    let set: String = (0..12)
        .filter(|bit| state.status >> bit & 1 != 0)
        .map(|bit| format!(" s{bit}"))
        .collect();
    lines.extend([
        format!("p       {}", state.pointer),
        format!("status  {:012b} {set}", state.status)
            .trim_end()
            .to_owned(),
        format!("carry   {}", u8::from(state.carry)),
        format!("return  {:03o}", state.return_offset),
        format!(
            "key     {:03o}  queued: {}",
            state.key_buffer,
            unread_keys(debugger)
        ),
        format!("display {}", display(debugger)),
    ]);
    if state.board.rom_groups {
        lines.push(format!(
            "rom     {} of group {}",
            state.rom % 8,
            state.rom / 8
        ));
    }
    if !state.data.is_empty() {
        lines.push(format!("data    r{} is selected", state.data_address));
    }
    let mut positions = debugger.setup().model().switch().iter();
    let position = positions.find(|position| position.status == state.switches);
    lines.extend(position.map(|position| format!("switch  {}", position.name)));
    lines.join("\n")
}

pub(super) fn listing(debugger: &Debugger, around: Address) -> String {
    let listing = debugger.listing();
    let Some(middle) = listing.row_of(around) else {
        return format!("{around} was not assembled from any line");
    };
    let rows = listing
        .rows()
        .iter()
        .enumerate()
        .skip(middle.saturating_sub(5))
        .take(13);
    let present = listing.row_of(debugger.now().address());
    let lines = rows.map(|(index, row)| match row {
        Row::Line(text, Some(address)) if present == Some(index) => {
            format!("> {address}  {text}")
        }
        Row::Line(text, Some(address)) => format!("  {address}  {text}"),
        Row::Line(text, None) => format!("        {text}").trim_end().to_owned(),
        Row::File(text) | Row::Fault(text, _) => format!("{text}:"),
    });
    lines.collect::<Vec<_>>().join("\n")
}

pub(super) fn steps(debugger: &mut Debugger) -> Result<String, DebugError> {
    let probes = debugger.probes();
    let cause = if probes.cover_any() {
        "no function with probe points has been keyed; try `keys 30 tan` and `continue`"
    } else {
        "this microcode has no probe points; a symbol file can name them"
    };
    let table = debugger.calculation().map(ToString::to_string);
    Ok(table.ok_or_else(|| refused(cause))?.trim_end().to_owned())
}
