import { quote } from "../../../base/errors.ts";
import { fromWallClock, TIME_ZONE } from "../../../networks/time_zones.ts";
import { ALWAYS, type Spell } from "../../build/graphs/spells.ts";
import { Fault } from "../../refuse.ts";
import { below, type XmlElement } from "../xml.ts";

/** The step from one time to the next, in the formats whose times are discrete. */
const STEPS = new Map([["integer", 1], ["long", 1], ["date", 86_400_000]]);
const LOCAL_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:[\d.]+)?$/;
/** A date may have an offset too, but it stays the day of the calendar that it names. */
const OFFSET_OF_DAY = /(?<=^\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)$/;
const FIXED_ZONE = /^(?:UTC|GMT)?(?:Z|([+-])(\d\d?):?(\d\d)?)$/;

/** Reads the times of a GEXF file, in each of the spellings of versions 1.1 to 1.3. */
export class GexfTimes {
  readonly #step?: number;
  /** The instant at which the clocks of the graph's zone show a time. */
  readonly #fromClock?: (wall: number) => number;

  constructor(header: XmlElement | undefined, readonly parse: (text: string) => number) {
    this.#step = STEPS.get(header?.attributes.timeformat?.toLowerCase() ?? "");
    const zone = header?.attributes.timezone?.trim();
    if (!zone) return;
    const [fixed, sign, hours = 0, minutes = 0] = FIXED_ZONE.exec(zone) ?? [];
    const offset = (sign === "-" ? -60_000 : 60_000) * (60 * +hours + +minutes);
    if (!fixed && !TIME_ZONE.accepts(zone)) {
      throw new Fault(
        `is in a graph whose timezone, ${quote(zone)}, is not one like "Europe/Paris".`,
      );
    }
    this.#fromClock = (wall) => fixed ? wall - offset : fromWallClock(wall, zone);
  }

  /** When a node or an edge exists. */
  spellsOf(element: XmlElement): Spell[] {
    const parts = [...below(element, "spell"), ...below(element, "slice")];
    const spells = (parts.length > 0 ? parts : [element]).flatMap((part) => this.ownSpells(part));
    return spells.length > 0 ? spells : [ALWAYS];
  }

  /** The spells that an element's attributes give, if any. */
  ownSpells({ attributes }: XmlElement): Spell[] {
    const { start, startopen, end, endopen, timestamp, timestamps, intervals } = attributes;
    // Version 1.3 lists times as "<[1, 2, 3]>", and intervals as "<[1, 2]; [4, 5)>".
    const listed = (text: string): string[] => text.match(/[^\s<>[\](),;"'][^<>[\](),;"']*/g) ?? [];
    if (timestamp || timestamps) {
      return listed(timestamp || timestamps!).map((time) => this.#spell(time, time));
    }
    if (intervals) {
      return intervals.split(";").filter((text) => listed(text).length > 0).map((text) => {
        const [from, to] = listed(text);
        return this.#spell(from, to, text.includes("("), text.includes(")"));
      });
    }
    if (!(start || startopen || end || endopen)) return [];
    const isOpen = (text?: string): boolean => !!text && text !== "false";
    return [this.#spell(start || startopen, end || endopen, isOpen(startopen), isOpen(endopen))];
  }

  /** A time as the file spells it, in a form that needs nothing else of the file. */
  resolved(text: string): string {
    const wall = LOCAL_TIME.test(text) ? Date.parse(`${text.replace(" ", "T")}Z`) : NaN;
    if (!this.#fromClock || Number.isNaN(wall)) return text.replace(OFFSET_OF_DAY, "");
    return new Date(this.#fromClock(wall)).toISOString();
  }

  #spell(from?: string, to?: string, startOpen = false, open = false): Spell {
    const time = (text: string | undefined, otherwise: number): number =>
      !text || /^\s*[+-]?inf/i.test(text) ? otherwise : this.parse(this.resolved(text.trim()));
    const start = time(from, -Infinity), end = time(to, Infinity), step = this.#step;
    if (end < start) throw new Fault("has a spell that ends before it starts.");
    if (startOpen && step && start + step < end + Number(!open)) {
      return { start: start + step, end, open };
    }
    return { start, end, startOpen: startOpen && end > start, open: open && end > start };
  }
}
