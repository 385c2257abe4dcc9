import { anyOf } from '#app/text/any-of.ts';

// The words that instruments and engineers put in tables, in English, German, French, Korean, Japanese and Chinese.

export const isSummaryLabel = anyOf(
  String.raw`(?:(?:grand |sub)?totals?|sum|mean|average|avg|median|max|min|maximum|minimum|range|rms|count|variance` +
    String.raw`|s\.?d|std|stdev|std\.? ?dev|standard deviation|peak[ -]to[ -]peak|p-p|coefficient of variation` +
    String.raw`|summe|gesamt|mittel|mittelwert|standardabweichung|moyenne` +
    String.raw`|합계|평균|최대|최소|최댓|최솟|표준 ?편차|合計|合计|总计|平均|最大|最小|標準偏差|标准差)(?: value|값|値|值)?[.:]? ?:?`,
);

export const isTimeName = anyOf(
  String.raw`(?:(?:elapsed|running|run|total|test|rel\.?|relative|abs\.?|absolute|sample|scan|unix|epoch)[ _]?)?time(?: +\d+ +- .*)?`,
  String.raw`time[ _]?stamp|time[ _]elapsed|elapsed|date[ _/&]*(?:and )?time|x_value|seconds?|secs?|millis|milliseconds`,
  String.raw`(?:lauf|prüf|mess|gesamt|versuchs|test|uhr)?zeit(?:stempel)?(?: +\d* *- .*)?|temps|tiempo|tempo|czas|čas|idő|χρόνος|время`,
  String.raw`(?:경과|측정|시험)? ?(?:시간|시각)|일시|(?:経過|測定|試験|计测|测试|相对)?(?:時間|时间|時刻|时刻)|日時`,
);

/** A second account of time or cycles beside the time column, which is no measurement either. */
export const isCalendarName = anyOf(
  '(?:system )?date|datum|tageszeit|time of day|날짜|일자|日付|日期',
  String.raw`cycle elapsed time|cycle time|total cycle count.*`,
);

export const isCounterName = anyOf(
  String.raw`#|(?:s[/.] ?)?no\.?|nr\.?|n°|number|index|idx|row|record|id|step|schritt|unnamed: 0|번호|순번|단계|番号|序号`,
  String.raw`(?:sample|scan|point|step|record|data)[ _]?(?:#|no\.?|number|index)?`,
  String.raw`cycle count|(?:total|elapsed) cycles|segments?`,
);

/** The label before a row of names, in a header that labels each of its rows. */
export const isNamesLabel = anyOf(
  String.raw`(?:trace|signal|wave(?:form)?|channel|ch)[ _]?names?:?|波形名|信号名|CH名称`,
);

/** The word that ends a name of several, such as `Axial Force`. */
export const isQuantityWord = anyOf(
  'time|force|load|displacement|extension|position|stroke|strain|stress|torque|angle|pressure|temperature|count',
  'command|error|zeit|laufzeit|kraft|weg|dehnung|sollwert',
);

const PROSE_WORD = /^(?:of|the|at|from|with|by|for|is|are|was|and|to|mit|von|und|der|für)$|:$|^[^\p{L}\p{N}#%]+$/u;
const SENTENCE_CASE = /^\p{Lu}\p{Ll}+(?: \p{Ll}{3,}){2,}\.?$/u;

/** Whether these cells are the words of a sentence, and no names. */
export function isProse(cells: readonly string[]): boolean {
  const text = cells.join(' ');
  const words = text.split(' ');
  return words.some((word) => PROSE_WORD.test(word)) || (SENTENCE_CASE.test(text) && !words.some(isQuantityWord));
}

export const isRemarkName = anyOf(
  'comments?|remarks?|notes?|events?|alarm.*|kommentar|bemerkung(?:en)?|비고|메모|備考|备注',
);

/** The title over a list of gauges, alone or as in `Gauge \ Load`. */
export const isGaugeLabel = anyOf(
  String.raw`(?:strain )?(?:gau?ges?|channels?|ch|sensors?|dms|messstelle|kanal|게이지|채널|측정점|ゲージ|測点|测点|应变片|通道)` +
    String.raw`(?:[ _]?(?:no\.?|nr\.?|#|id|name|number|번호|番号))?(?: ?[\\/].*)?`,
);

/** By custom 101, 102 … are the gauges of leaf 1, and 201 … those of leaf 2. */
export const isGaugeNumber = anyOf(String.raw`(?:[1-9]|1\d)(?:0[1-9]|[1-3]\d)`);

const isPrefixedNumber = anyOf(String.raw`(?:s?g|ch|gau?ge|dms|channel)[ _#-]?\d+`);
export const isGaugeName = (text: string): boolean => isGaugeNumber(text) || isPrefixedNumber(text);
