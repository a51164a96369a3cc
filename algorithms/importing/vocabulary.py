"""The words by which columns and months are known, in the languages that records come in."""

from __future__ import annotations

import re
from functools import lru_cache

from ..data.calendars import MONTH_NAMES, Calendar
from .text import words

# The likeliest heading of each role comes first.
_HEADINGS = {
    "station": "station station_id station_code station_no station_number stn stn_id st_id sta site site_id site_no "
    "site_code gauge gauge_id gage raingauge wmo wmo_id code کد_ایستگاه شماره_ایستگاه کد ایستگاه estacion estacao "
    "codigo poste stazione istasyon stations_id المحطة محطة id station_name stn_name site_name gauge_name "
    "نام_ایستگاه اسم_المحطة name نام nombre nome nom location",
    "date": "date datetime timestamp dates obs_date تاریخ تاریخ_شمسی تاریخ_میلادی التاریخ fecha datum tarih "
    "year_month yyyymm yyyymmdd period دوره",
    "year": "year yr yyyy years سال سال_شمسی سال_میلادی السنة سنة ano anio annee anno jahr yil",
    "water year": "water_year wy hydrological_year hydro_year سال_آبی سال_زراعی",
    "month": "month mon mo mm ماه الشهر شهر mes mois mese monat ay",
    "day": "day dy dd روز الیوم یوم dia jour giorno tag gun",
    "day of year": "doy day_of_year yday julian_day",
    "hour": "hour hr hh time ساعت زمان hora heure stunde zeit saat",
    "minute": "minute دقیقه",
    "x": "lon long longitude lng lon_dd x easting utm_x x_utm x_coord طول طول_جغرافیایی longitud",
    "y": "lat latitude lat_dd y northing utm_y y_utm y_coord عرض عرض_جغرافیایی latitud",
    "elevation": "elevation elev altitude alt height z ارتفاع ارتفاع_از_سطح_دریا altitud",
    "element": "element variable parameter متغیر پارامتر",
    "total": "total totals sum annual ann yearly annual_total year_total annual_sum سالانه سالیانه جمع مجموع "
    "جمع_سالانه جمع_کل المجموع anual annuel summe",
    "statistic": "mean average avg annual_mean median max min maximum minimum std sd count میانگین متوسط حداکثر حداقل",
    "counter": "fid objectid row index no ردیف",
}
_RAIN = (
    "precip precipitation prcp prec pcp ppt pr p pp rr rrr rain rainfall prectotcorr بارش بارندگی باران مطر الامطار "
    "precipitacion precipitacao lluvia chuva pluie pioggia niederschlag yagis"
)
_OTHER_VARIABLES = (
    "t temp temperature tmin tmax tmean tavg tm tn tx tg tas tasmin tasmax pet et eto etp evap evaporation rh "
    "humidity wind sunshine radiation pressure snow flow discharge runoff balance spi spei دما تبخیر رطوبت دبی"
)
_UNITS = "mm cm m in inch inches c f k deg degc degrees pct percent ms s h mj hpa kpa میلیمتر میلی متر درجه"
_QUALIFIERS = (
    "day daily month monthly annual hour hourly per total sum amount depth min max mean avg minimum maximum "
    "air speed obs observed مقدار میزان ماهانه روزانه حداقل حداکثر میانگین"
)
_OTHER_MONTH_NAMES: dict[Calendar, tuple[str, ...]] = {
    "gregorian": (
        "jan ژانویه ینایر enero ene janvier janv januar janeiro",
        "feb فوریه فبرایر febrero fevrier fevr fev februar fevereiro",
        "mar مارس marzo mars marz mrz marco",
        "apr آوریل أبریل abril abr avril avr",
        "مه می مایو mayo mai maio",
        "jun ژوئن یونیو junio juin juni junho",
        "jul ژوئیه جولای یولیو julio juillet juil juli julho",
        "aug اوت آگوست أغسطس agosto ago aout",
        "sep sept سپتامبر سبتمبر septiembre septembre setembro set",
        "oct اکتبر أکتوبر octubre octobre oktober okt outubro out",
        "nov نوامبر نوفمبر noviembre novembre novembro",
        "dec دسامبر دیسمبر diciembre dic decembre dezember dez dezembro",
    ),
    "jalali": (
        "فروردین حمل far",
        "اردیبهشت ثور ord",
        "خرداد جوزا kho",
        "تیر سرطان",
        "مرداد امرداد اسد amordad mor",
        "شهریور سنبله sha",
        "مهر میزان meh",
        "آبان عقرب aba",
        "آذر قوس aza",
        "دی جدی dei",
        "بهمن دلو bah",
        "اسفند حوت esf",
    ),
}
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")


def _keys(names: str) -> list[str]:
    return ["".join(words(name)) for name in names.split()]


_ROLES = {key: (role, rank) for role, names in _HEADINGS.items() for rank, key in enumerate(_keys(names))}
_MONTHS = {
    key: (calendar, month)
    for calendar, others in _OTHER_MONTH_NAMES.items()
    for month, names in enumerate(zip(MONTH_NAMES[calendar], others), 1)
    for key in _keys(" ".join(names))
}
_RAIN_WORDS, _UNIT_WORDS = set(_keys(_RAIN)), set(_keys(_UNITS))
_VARIABLE_WORDS = _RAIN_WORDS | set(_keys(_OTHER_VARIABLES))
_SIDE_WORDS = _UNIT_WORDS | set(_keys(_QUALIFIERS))


@lru_cache(maxsize=4096)
def role_of(heading: str) -> tuple[str, int]:
    """What a column with this heading holds ('' if unknown), and the heading's rank among those of that role."""
    parts = words(_BRACKETS.sub(" ", heading))
    without_unit = parts[:-1] if parts and parts[-1] in _UNIT_WORDS and parts[-1] != "mm" else parts
    role = _ROLES.get("".join(parts)) or _ROLES.get("".join(without_unit))
    if role is None and parts[1:] == ["mm"] and _ROLES.get(parts[0], ("", 0))[0] == "total":
        return "total", 0
    return role or ("", 0)


@lru_cache(maxsize=4096)
def month_named(text: str) -> tuple[Calendar, int] | None:
    """The calendar and number (1 to 12) of a month's name, which may stand with a variable or a unit."""
    parts = [word for word in words(_BRACKETS.sub(" ", text)) if word in _MONTHS or not _is_beside_month(word)]
    return _MONTHS.get("".join(parts).removesuffix("ماه"))


def names_variable(heading: str) -> bool:
    """Whether a heading is one like `Rain (mm)` or `tmax_c`, and not one like `Wind River` or `P12`."""
    return _is_one_of(heading, _VARIABLE_WORDS)


def names_rain(heading: str) -> bool:
    return _is_one_of(heading, _RAIN_WORDS)


def is_unit(cell: str) -> bool:
    """Whether a cell could stand in a row of units."""
    return all(word in _SIDE_WORDS or word in ("yyyy", "dd", "unit", "units") for word in words(cell))


def _is_beside_month(word: str) -> bool:
    return word in _VARIABLE_WORDS or word in _UNIT_WORDS


def _is_one_of(heading: str, variables: set[str]) -> bool:
    parts = set(words(_BRACKETS.sub(" ", heading)))
    return bool(parts & variables) and parts <= variables | _SIDE_WORDS
