"""The words of headers and status columns: in the usual tools, and in the main European languages.

All are in lower case and without accents, as `folded` leaves a text. Most lists give English first, then German,
French, Spanish, Portuguese, Italian, Dutch, Swedish and Polish.
"""

import unicodedata


def folded(text: str) -> str:
    lower = text.casefold()
    if lower.isascii():
        return lower
    return "".join(each for each in unicodedata.normalize("NFKD", lower) if not unicodedata.combining(each))


def among(*lists: str) -> frozenset[str]:
    return frozenset(name.strip() for names in lists for name in names.split(","))


# The spellings of each unit, after its name
UNITS = (
    "milliseconds ms",
    "seconds s sec secs sekunden secondes segundos secondi",
    "minutes min mins minuten minutos minuti",
    "hours h hr hrs stunden std betriebsstunden heures horas ore uren timmar godziny",
    "days d tage jours dias giorni dagen dagar dni",
    "weeks wk wks wochen semaines semanas settimane weken",
    "months mo monate mois meses mesi maanden",
    "years y yr yrs jahre ans annees anos anni jaren",
    "cycles zyklen lastwechsel lastspiele schwingspiele ciclos cicli cycli",
    "kilocycles kcycles",
    "kilometres kilometers km kilometer kilometros",
    "miles mi",
    "revolutions revs umdrehungen",
)
TIME_WORDS = among(
    "time, times, duration, durations, life, lives, lifetime, lifetimes, ttf, tte, futime, runtime, lifespan",
    "mileage, distance, hours, hrs, days, weeks, months, years, minutes, seconds, cycles, miles, km, kilometres",
    "kilometers, kilocycles, revolutions, stime",
    "zeit, zeiten, dauer, lebensdauer, ausfallzeit, ausfallzeiten, laufzeit, betriebszeit, standzeit, laufleistung",
    "stunden, betriebsstunden, tage, monate, jahre, zyklen, lastwechsel, lastspiele, schwingspiele",
    "temps, duree, vie, heures, jours, mois, kilometrage, tiempo, tiempos, duracion, vida, horas, dias, meses, ciclos",
    "tempo, tempos, duracao, durata, vita, ore, giorni, mesi, cicli, tijd, duur, levensduur, uren, dagen, tid, czas",
    "livslangd, drifttid, timmar, dagar, trwalosc, godziny, dni, faaltijd, bedrijfsuren, anos, annees, anni, wochen",
)
TIME_QUALIFIERS = among(
    "to, of, in, at, on, or, until, failure, fail, failed, event, survival, operating, service, test, observed",
    "elapsed, exit, follow, up, followup, run, age, death, bis, zum, ausfall, de, du, la, avant, jusqu, a, defaillance",
    "panne, fonctionnement, hasta, el, falla, fallo, ate, falha, di, al, guasto, tot, falen, util, utile",
)

WEAK_TIMES = among("t, age, week, value, values, exit, alter, edad, idade")
TIMES = among("time to f or s, state end time, event at")
LAST_INSPECTIONS = among("last inspected, last inspection, last inspection time")
FAILED = among(
    "failed, fail, failure, event, observed, event observed, is failed, has failed, is failure, is event, e, dead",
    "death, died, delta, broken, uncensored, failure indicator, event indicator, failure flag, event flag, fustat",
    "ausgefallen, ausfall, ereignis, defekt, defaillance, defaillant, panne, evenement, fallo, falla, fallado",
    "evento, falha, falhou, guasto, gefaald, uitgevallen, awaria",
)
CENSORED = among(
    "censored, is censored, right censored, suspended, is suspended, suspension, survived, running, still running",
    "alive, runout, run out, zensiert, rechtszensiert, durchlaufer, suspendu, censurado, suspendido, suspenso",
    "censurato, gecensureerd, censurerad",
)
STATUS = among("status, failure status, event status, statut, estatus")
UNCLEAR_STATUS = among(  # tools disagree on what 1 means under these
    "cens, censor, censoring, cnsr, censoring indicator, censoring status, censor status, censor code, f s, f or s",
    "state f or s, event type, zensur, zensierung, censure, censura",
)
WEAK_STATUS = among("state, outcome, result, condition, zustand, ergebnis, etat, estado, stato, toestand")
COUNTS = among(
    "count, counts, qty, quantity, n, freq, frequency, number of units, number in state, n units, num units",
    "anzahl, haufigkeit, haeufigkeit, menge, stuckzahl, effectif, effectifs, quantite, frequence, cantidad, frecuencia",
    "quantidade, frequencia, quantita, conteggio, contagem, recuento, frequenza, aantal, frequentie, antal, liczba",
    "ilosc, pocet",
)
REMOVED = among("removed, removals, n removed, number removed, r, ri, r i, scheme, censoring scheme, removal scheme")
ENTRY = among(
    "entry, entry time, entry age, time at entry, age at entry, left truncation, left truncation time, tl",
    "eintritt, eintrittszeit, eintrittsalter, entree",
)
RIGHT_TRUNCATION = among("right truncation, right truncation time, tr")
WEIGHTS = among("weight, weights, case weight")
LOWER = among(
    "lower, left, lower bound, lower limit, lower time, time lower, interval start, xl, untergrenze",
    "time left, left time, borne inferieure, limite inferior, limite inferiore, ondergrens",
)
UPPER = among(
    "upper, right, upper bound, upper limit, upper time, time upper, interval end, xr, obergrenze",
    "time right, right time, borne superieure, limite superior, limite superiore, bovengrens",
)
STARTS = among("start, start time, from, beginn, anfang, von, debut, inicio, inizio, begin")
ENDS = among("end, end time, to, ende, bis, fin, fim, fine, einde")
INSPECTED = among(
    "inspected, n inspected, number inspected, no inspected, num inspected, units inspected, examined, n tested",
    "number tested, gepruft, inspiziert, inspectes, inspeccionados, inspecionados, ispezionati",
)
NUMBERS_FAILED = among(
    "failures, n failed, number failed, no failed, num failed, units failed, n failures, number of failures, cracked",
    "defective, ausfalle, defaillances, fallos, fallas, falhas, guasti",
)

# Headers of two columns side by side, each of which holds times
FAILURE_TIMES = among(
    "failures, failed, failure, failure time, failure times, uncensored, ausfalle, ausfallzeiten, defaillances",
    "fallos, fallas, falhas, guasti",
)
SUSPENSION_TIMES = CENSORED | among(
    "suspensions, survivors, runouts, suspension time, suspension times, censored time, censored times",
    "censoring times, right censored times, suspensionen, censures, suspensiones, censurados, suspensoes, censurati",
)

# How words begin in the header of a column of dates
DATE_STEMS = {
    "failure_date": tuple(among("fail, death, died, broke, ausfall, ausgefallen, defaill, panne, fall, falh, guast")),
    "end_date": tuple(among("end, stop, exit, seen, remov, retire, replac, censor, suspen, decommis, ausbau, fin")),
    "start_date": tuple(among("start, instal, commission, deploy, begin, einbau, inbetrieb, debut, mise, inic")),
}
DATE_WORDS = ("date", "datum", "fecha")
DATE_FILLERS = among("date, datum, fecha, data, time, timestamp, of, on, at, in, last, service, am, de, d, di, en")

FAILURE_WORDS = among(
    "f, fail, failed, failure, event, dead, death, died, broken, exact, uncensored, observed, ausfall, ausgefallen",
    "defekt, defaillant, defaillance, panne, fallo, falla, fallado, falha, guasto, gefaald",
)
SURVIVAL_WORDS = among(
    "s, c, rc, censored, right censored, suspended, suspension, survived, survivor, alive, running, still running",
    "working, runout, run out, unfailed, not failed, in service, zensiert, intakt, durchlaufer, in betrieb, censure",
    "kein ausfall, nicht ausgefallen, suspendu, en service, censurado, suspendido, suspenso, censurato, sospeso",
    "gecensureerd",
)
LEFT_CENSORED_WORDS = among("left, left censored, lc")
TRUE, FALSE = among("true, wahr, vrai, verdadero, verdadeiro, vero, waar"), among("false, falsch, faux, falso, onwaar")
YES, NO = among("yes, y, ja, j, oui, si, sim, tak"), among("no, n, nein, non, nao, nee, nej, nie")
UNKNOWN = among("*, unknown, unk, tbd, k.a., n.d., nd, unbekannt, inconnu, desconocido, desconhecido, sconosciuto")
