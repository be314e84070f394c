import { asList, asNumber } from "./values.ts";

/** One flag, and the option that it sets. */
export interface Flag {
  name: string;
  /** What stands for its value in the help. A switch has none. */
  value?: string;
  help: string;
  /** The library's name for it. By default the flag's own, in camel case. */
  option?: string;
  /** Turns the text into the option's value. By default it stays text. */
  parse?: (text: string) => unknown;
  /** What the flag means with no value. One that can also take a value then needs `=`. */
  alone?: unknown;
}

export const toggle = (name: string, help: string): Flag => ({ name, help, alone: true });
export const text = (name: string, value: string, help: string): Flag => ({ name, value, help });
export const parsed =
  (parse: Flag["parse"]) => (name: string, value: string, help: string): Flag => (
    { name, value, help, parse }
  );
export const number = parsed(asNumber), list = parsed(asList);
