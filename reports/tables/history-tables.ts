import type { Series } from "../../results/analysis/history.ts";
import type { CellId } from "../../results/schema.ts";
import type { History } from "../history.ts";
import { amountOf, changeOf, labelOfMove } from "../text/history-words.ts";
import { nameHeadOf, perClassLegend, rowNamer } from "../text/names.ts";
import { change, figure, range } from "../text/numbers.ts";
import type { Table } from "./table.ts";

export function movesTable({ newest, labels, series, moves }: History): Table {
  const ids = series.map(({ id }) => id);
  const namesOf = rowNamer(newest, ids);
  const ofLong = (...cells: string[]): string[] => (labels.length > 2 ? cells : []);
  return {
    title: "What moved, worst first",
    head: [nameHeadOf(ids), "where", "verdict", "change", "interval", "before", "after", ...ofLong("from", "to")],
    rows: moves.map((move) => {
      const { name, place } = namesOf(move.id);
      return [
        name,
        place,
        labelOfMove(move),
        changeOf(move),
        move.ratio ? range(move.ratio, change) : "",
        amountOf(move, move.before),
        amountOf(move, move.after),
        ...ofLong(labels[move.from] ?? "", labels[move.to] ?? ""),
      ];
    }),
    isNumeric: (column) => column >= 3 && column <= 6,
    hasPlaces: true,
    legend: perClassLegend(moves.map(({ id }) => id)),
  };
}

export function historyTable({ labels }: History, series: Series[], nameOf: (cell: CellId) => string): Table {
  const timeIn = ({ points }: Series, index: number): string => {
    const { cell } = points.find(({ run }) => run === index) ?? {};
    return cell?.status === "ok" ? `${figure(cell.nsPerOp.estimate)}\n${range(cell.nsPerOp)}` : (cell?.status ?? "");
  };
  return {
    title: "Every time, in ns, with its 95% interval",
    head: ["benchmark", ...labels],
    rows: series.map((each) => [nameOf(each.id), ...labels.map((_, index) => timeIn(each, index))]),
    isNumeric: (column) => column > 0,
  };
}
