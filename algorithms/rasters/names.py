"""What CMIP, CRU, ERA5, TerraClimate and others call their variables, in lower case."""

USUAL_NAMES = {
    "precip": ("pr", "pre", "precip", "precipitation", "prcp", "ppt", "tp", "rain", "rainfall", "rr"),
    "pet": ("pet", "evspsblpot", "pev", "et0", "eto"),
    "tmean": ("tas", "tmp", "t2m", "tmean", "tavg", "tg", "temp", "temperature", "air"),
    "tmin": ("tasmin", "tmn", "tmin", "tn", "mn2t"),
    "tmax": ("tasmax", "tmx", "tmax", "tx", "mx2t"),
    "dewpoint": ("tdps", "d2m", "tdew", "dewpoint"),
    "humidity": ("hurs", "rh", "rhum", "hu", "humidity"),
    "wind": ("sfcwind", "si10", "ws", "wnd", "fg", "wind"),
    "radiation": ("rsds", "ssrd", "srad", "qq", "radiation"),
    "sunshine": ("sund", "sunshine"),
}
