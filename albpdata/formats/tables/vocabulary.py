# ruff: noqa: RUF001
"""Words that people use in tables, in the languages in which line balancing is mostly taught.

The patterns are matched against lower-case text without accents. No list has to be complete:
a table in other words is read by its content.
"""

import re
import unicodedata
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .names import Role


def unaccented(text: str) -> str:
    if text.isascii():
        return text.lower()
    plain = unicodedata.normalize("NFKD", text.casefold().replace("ı", "i"))
    return "".join(each for each in plain if not unicodedata.category(each).startswith("M"))


def _pattern(*alternatives: str) -> re.Pattern[str]:
    return re.compile(unaccented("|".join(alternatives)))


def _any(*, starts: str = "", whole: str = "", within: str = "") -> re.Pattern[str]:
    """Finds a word that starts so, a whole word, or these characters anywhere."""
    parts = [starts and rf"\b(?:{starts})", whole and rf"\b(?:{whole})\b", within]
    return _pattern(*filter(None, parts))


COUNT = _pattern(
    r"(# ?|(number|no|num|nr|count) of |n |anzahl )(of )?(pred|succ|follow|vorg|nachf)"
)

TELLING: dict["Role", re.Pattern[str]] = {
    "other": _any(
        starts="incompatib|cumul|acumul|kumul|earliest|latest|positional|varian|deviat|allowanc"
        "|quantit|cantidad|frequen|frecuen|häufigk|efficien|anzahl|priorit|remaining|unassigned",
        whole="(number|no|num|nr|count) of|count|qty|costs?|costo|kosten|price|weights?|peso|rpw"
        "|rank|rating|workers|operators|idle|slack|start time|end time|finish|sd|stdev|std dev"
        "|side|zone|zoning|same station|together|not with|conflicts?|menge|takt|taktzeit|demand",
        within=r"^# ?(of|pred|succ|foll)|^(total|sum|summe)$|数量|人数|节拍|成本",
    ),
    "related": _any(
        whole="must precede|precedes|precede a|before|following|related|relations?|relationships?"
        "|links?|connections?|that must follow|dependents?|(prede|suc)cessors? (of|to)$"
        "|(needed|required|prerequisite) (by|for)",
    ),
    "successors": _any(
        starts="succ?ess?[oe]|succ?ess?iv|nachfolg|suivant|siguiente|seguinte|posterior|subsequent"
        "|następn|ardıl|sonraki|opvolg|efterfölj|následn|последующ|следующ|pengikut|penerus",
        whole="succs?|followers?|followed by|next|enables|unlocks|blocks",
        within="紧后|后续|后继|後続|後工程|후행|후속",
    ),
    "predecessors": _any(
        starts="pr[eé]dec|preced|prereq|pre req|anteced|ant[eé]rior|vorg[aä]e?nger|voraussetz"
        "|poprzed|öncül|önceki|öncelik|voorgang|föregå|předch|предшеств|предыдущ|попередн"
        "|pendahulu|mendahului|depend|requisit|requires",
        whole="preds?|prec|pre|prev|previous|prior|after|must follow|follows|needs|deps|trước",
        within="紧前|緊前|前置|先行|前工程|前序|선행",
    ),
    "from": _pattern("^(from|von|de|desde|da|source|origin|tail|first|i)( (task|node|op))?$"),
    "to": _pattern("^(to|nach|hasta|vers|para|target|destination|head|then|j)( (task|node|op))?$"),
    "time": _any(
        starts="durat|duraç|duraci|durée|tiempo|süre|czas|врем|длительн|продолжит|тривал|waktu"
        "|durasi|thời gian",
        whole="times?|length|temps|tempos?|tijd|duur|tid|aika|čas|idő|timp|час|dur|ct|smv|sam"
        "|work content|t [ij]",
        within=r"zeit\b|dauer\b|时间|時間|工时|工時|工数|시간|เวลา|زمن|الوقت",
    ),
    "station": _any(
        starts="estaci|estaç|stazion|istasyon|stanowisk|stasiun|станци|workst|work st",
        whole="ws|postes?|postos?|puestos?|arbeitsplatz|trạm",
        within=r"stations?\b|工位|工作站|ステーション|작업장",
    ),
    "name": _any(
        starts="descri|beschreib|bezeichn|désignation|açıklama|описан|наименов|назван|deskripsi"
        "|keterangan|uraian|omschrijv|comment|remark|bemerk|observaci",
        whole="name|nombre|nome?|nazwa|opis|notes?|details?",
        within="名称|内容|描述|说明|备注",
    ),
    "id": _any(
        whole="id|no|nr|number|code|código|kode?|номер", within="编号|序号|工序号|番号|번호"
    ),
    "task": _any(
        starts="task|operat|operac|operaç|operaz|operasi|activit|activid|atividad|attivit|elemen"
        "|eleman|tâche|tarea|tarefa|aufgabe|arbeitsg|arbeitssch|vorgang|görev|zadani|czynnoś"
        "|операци|задач|работ|tugas|kegiatan|aktivit|công việc",
        whole="jobs?|steps?|ops?|taak|işlem|node",
        within="工序|作业|作業|任务|工程|작업|공정",
    ),
}
"""By role, the words that hint at it. The first role that fits a label counts."""

UNNAMED = _pattern(r"(unnamed|column|spalte|colonne|columna|coluna|field|var) ?[0-9]+")
"""What programs put in place of an empty label."""
RESTRICTION = _any(starts="incompatib|inkompatib|conflict|exclu|zoning|linked|same station")
FURTHER = _any(
    whole="second|third|fourth|2nd|3rd|4th|other|further|additional|also|more|weitere|zweiter"
)
"""Marks a column that continues another's list."""

_TOTAL = (
    "(grand |sub ?)?total(s|e|es|t)?|sum|summe|zwischensumme|gesamt|insgesamt|suma|soma|somme|somma"
    "|summa|totaal|toplam|razem|celkem|összesen|yhteensä|jumlah|tổng|tổng cộng|итого|всего|сумма"
    "|разом|合计|合計|总计|總計|小计|小計|总和|計|합계|총계|รวม|المجموع|σ|σύνολο"
)
TOTAL = _pattern(_TOTAL)
TOTAL_OF = _pattern(
    f"({_TOTAL}) .*|.* ({_TOTAL})|gesamt.*|.*summe|work content|σ ?t.?|总.*|.*(合计|合計)"
)
"""A total in more words, which could also be the name of a task."""

_PER_UNIT = r"( in| en| em)?( [^ ]{1,8})?"
CYCLE_TIME = _pattern(
    "((desired|required|target|given|max|maximum) )?(cycle ?time|takt( ?time)?|taktzeit|zykluszeit"
    "|tiempo (de )?ciclo|tempo (de |di )?ciclo|temps de cycle|çevrim süresi|czas (cyklu|taktu)"
    "|waktu siklus|cyclustijd|время цикла|время такта|такт|节拍|生产节拍|节拍时间|サイクルタイム"
    f"|タクトタイム|사이클 ?타임){_PER_UNIT}"
)
STATISTIC = _pattern(
    "(average|avg|mean|median|max|maximum|min|minimum|longest|shortest|mittelwert|promedio|moyenne"
    "|média)( task)?( time)?( in)?( s| sec| min)?"
)
SUMMARY = _pattern(
    STATISTIC.pattern,
    "(.* )?(demand|efficiency|balance delay|idle time|smoothness index|lower bound)( per .*)?",
    "(.* )?(available|operating|production|working|shift) (time|hours)( (in|per) .*)?",
    "(.* )?(number of|no of|theoretical|minimum|min) (.* )?(work ?)?stations",
    "(work ?)?stations|number of tasks|demanda|nachfrage|tiempo disponible|eficiencia",
)
"""The labels of figures below the tasks."""
REMARK = _pattern(
    "notes?|remarks?|source|legend|comments?|quelle|hinweis|fuente|notas?|approved by"
)

NOTHING = _pattern(
    r"[-\u2010-\u2015\u2212\u2500/._\u2205\u2026\u30fc]*|0([.,]0+)?|-1|\[ ?\]|\{ ?\}|\( ?\)|ø",
    r"none|nil|null|nan|n[/.]?a\.?|<na>|no|nothing|no (predecess|success|preced)[a-z]*|start|end",
    "kein|keine[rs]?|ohne|ningun[oa]?|nada|no (tiene|hay|aplica)|nenhuma?|aucune?|néant|rien",
    "nessun[oa]?|geen|ingen|brak|yok|tidak ada|không|không có|нет|немає|无|無|没有|なし|없음|ไม่มี",
)
ALL = _pattern("(all|todas|todos|alle|toutes)( (the )?(others?|tasks|operations|elements))*")
ALL_ABOVE = _pattern("all( of)?( the)? (previous|preceding|prior|above)( tasks| operations)?")
AND = _pattern("and|und|y|e|et|en|och|og|ve|i|oraz|dan|và|ja|és|и|та|και|plus")
THROUGH = _pattern("to|through|thru|bis|hasta|al|à|até|до")
TASK_WORD = _pattern(
    "after|nach|tasks?|operations?|ops?|activit(y|ies)|elements?|jobs?|steps?|tareas?|tâches?"
    "|tarefas?|vorgang|aufgaben?|no|nr|both"
)
"""Stands before ids in a list that is written in words."""
