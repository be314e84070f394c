import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { activity } from "../../../lib/analysis/adjust/activity.ts";
import { persistence } from "../../../lib/analysis/adjust/persistence.ts";
import { finish } from "../../../lib/base/steps.ts";
import * as gc from "../../../mod.ts";
import { blocks } from "../populations.ts";

const learn = (stage, nets) => finish(stage.fit(nets));

Deno.test("independent edges need no adjustment", () => {
  for (let seed = 1; seed <= 5; seed++) {
    const { networks } = gc.simulateClusters(blocks(1), { count: 40, seed });
    assertEquals([learn(activity, networks).needed, learn(persistence, networks).needed], [
      false,
      false,
    ]);
    assertAlmostEquals(learn(activity, networks).ratio, 1, 0.25);
  }
});

Deno.test("the planted φ is learned, changes or not, and the innovations have none", () => {
  for (const planted of [0.3, 0.6, 0.85]) {
    for (const lengths of [[120], [40, 40, 40]]) {
      const { networks } = gc.simulateChangepoints(blocks(lengths.length, { p: 40 }), {
        lengths,
        persistence: planted,
      });
      const learned = learn(persistence, networks);
      assertAlmostEquals(learned.phi, planted, 0.04);
      assert(
        learned.needed && !learn(persistence, finish(persistence.apply(learned, networks))).needed,
      );
    }
  }
});

Deno.test("an innovation carries φⁿ across a gap of n, and nothing into a new recording", () => {
  const nets = gc.networks([8, 8, 8, 4, 4].map((w) => [[0, w], [w, 0]]), {
    times: [0, 1, 2, 4, 0],
    sequences: [..."aaaab"],
  });
  const made = finish(persistence.apply({ phi: 0.5, usual: nets.edges(0) }, nets));
  assertEquals(made.ids.map((_, t) => made.edges(t).weights[0]), [
    4,
    4,
    4,
    (4 - 8 / 4) * 0.5 / 0.75,
    2,
  ]);
});

Deno.test("weekends are a routine, and not edges that last", () => {
  const labels = Array.from({ length: 56 }, (_, day) => Number(day % 7 > 4));
  assertEquals(learn(persistence, gc.simulate(blocks(2), labels).networks).needed, false);
});

Deno.test("planted activity is measured, and damped in networks that the stage has not seen", () => {
  const model = gc.countModel(blocks(1, { p: 30 })[0], { scale: 3 });
  const [fitted, later] = [1, 2].map((seed) =>
    gc.simulateClusters([model], { count: 40, activity: 0.5, seed }).networks
  );
  const learned = learn(activity, fitted),
    left = learn(activity, finish(activity.apply(learned, later)));
  assert(
    learned.needed && learned.ratio > 4 && left.ratio < learned.ratio / 2,
    `${learned.ratio} to ${left.ratio}`,
  );
});
