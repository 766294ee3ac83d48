/** Each bi-nested rule as a short run of labelled steps. */

import { guarantees } from "../logics/logics.js";
import type { Derivation } from "../syntax/derivation.js";
import { partsOf, top } from "../syntax/formula.js";
import { forced, link, refuted } from "../syntax/labelled.js";
import { along, copiedBlock, linksTo, type Place, type Placed, placeOf, withBlock } from "./blocks.js";
import type { Writer } from "./writer.js";

/** Writes one rule's steps, and gives the premises' worlds if they have a new block, or the way to the second premise. */
export function infer(writer: Writer, step: Derivation, whole: Placed): { place?: Place; otherwise?: () => void } {
  const { rule, at, principal, into = 0, to = [] } = step;
  const here = along(whole, at)[at.length];
  const x = here.place.world;
  const [main] = principal;
  const [first, second] = main ? partsOf(main) : [];
  const claim = main?.kind === "box" ? forced(x, main) : refuted(x, main);
  const target = here.place.blocks[into]?.world;
  const adding = (block: Place, path = at) => ({ place: withBlock(whole, path, block) });
  const opened = (
    labelled: "impR" | "boxR" | "diaL" | "diaRGlobal",
    count = 1,
    formula = main,
    world = x,
  ): number[] => {
    const worlds = Array.from({ length: count }, () => writer.fresh());
    writer.apply(labelled, formula, world, ...worlds);
    return worlds;
  };

  switch (rule) {
    case "botL":
      writer.explode(x);
      return {};
    case "topR":
      writer.apply("topR", top, x);
      return {};
    case "id":
    case "idAny":
      for (const fact of [forced(x, main), refuted(x, main)]) writer.establish(fact);
      writer.apply("clash", main, x);
      return {};
    case "andL":
    case "andR":
    case "orL":
    case "orR":
    case "impL":
      return { otherwise: writer.apply(rule, main, x) };
    case "impR":
      return adding(placeOf(opened("impR")[0]));
    case "impRKnown":
      writer.inherit(refuted(opened("impR")[0], second), x);
      return {};
    case "impRClassical": {
      const [y] = opened("impR");
      writer.find([link(x, "≤", y)], [["y", "=", "x"]], { x, y });
      for (const fact of [forced(y, first), refuted(y, second)]) writer.write({ rule: "equal", worlds: [y, x], fact });
      return {};
    }
    case "boxR": {
      const [y, z] = opened("boxR", 2);
      const seen = writer.demand("DC", x, y, z);
      writer.inherit(refuted(z, first), seen);
      return adding(placeOf(seen));
    }
    case "boxRGlobal": {
      const [y, z] = opened("boxR", 2);
      return adding(placeOf(y, placeOf(z)));
    }
    case "diaL":
      return adding(placeOf(opened("diaL")[0]));
    case "diaRGlobal": {
      const [y] = opened("diaRGlobal");
      writer.inherit(forced(x, principal[1]), y);
      const [z] = opened("diaL", 1, principal[1], y);
      writer.apply("unseen", first, y, z);
      if (guarantees(writer.logic, "transitive")) {
        const otherwise = writer.suppose(forced(z, main));
        const [further] = opened("diaL", 1, main, z);
        writer.find([link(y, "R", z), link(z, "R", further)], [["x", "R", "y"]], { x: y, y: further });
        writer.apply("unseen", first, y, further);
        writer.apply("clash", first, further);
        otherwise();
      }
      return adding(placeOf(y, placeOf(z)));
    }
    case "trans":
      for (const formula of principal) writer.inherit(forced(x, formula), target);
      return {};
    case "interForward":
      return adding(copiedBlock(writer, here, step), [...at, into]);
    case "interDown":
    case "interBack":
    case "conf":
    case "lift":
      return adding(copiedBlock(writer, here, step));
    case "D":
      return adding(placeOf(writer.demand("serial", x)));
    case "boxL":
    case "diaR":
      writer.reach(claim, [link(x, "R", target)], target);
      return {};
    case "TBox":
    case "TDia": {
      if (rule === "TBox" || guarantees(writer.logic, "FC")) writer.reach(claim, [], x);
      else {
        const [y] = opened("diaRGlobal");
        writer.find([], [["x", "R", "x"]], { x: y });
        writer.apply("unseen", first, y, y);
        writer.inherit(refuted(y, first), x);
      }
      return {};
    }
    case "fourBox":
    case "fourDia":
      writer.carry(claim, [link(x, "R", target)], target);
      return {};
    case "bBox":
    case "bDia": {
      const holder = along(whole, to)[to.length].place.world;
      writer.reach(claim, [link(holder, "R", x)], holder);
      return {};
    }
    case "fiveBox":
    case "fiveDia":
      writer.carry(claim, linksTo(whole, at, to), along(whole, to)[to.length].place.world);
      return {};
    case "cut":
    case "labelled":
      return {};
  }
}
