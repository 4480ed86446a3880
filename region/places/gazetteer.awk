# Turns the sections of weather-util's zctas and places into lines to sort:
#   zip   CODE      LATITUDE  LONGITUDE
#   town  LATITUDE  LONGITUDE  COUNTY  NAME
BEGIN { OFS = "\t"; DEGREES = 45 / atan2(1, 1) }

/^\[/ { code = $0; gsub(/[^0-9]/, "", code); is_place = /^\[fips/ }

/^centroid/ {
    gsub(/[(),]/, "")
    latitude = sprintf("%.5f", $3 * DEGREES)
    longitude = sprintf("%.5f", $4 * DEGREES - ($4 > 0 ? 360 : 0))
    if (!is_place) print "zip", code + 0, latitude, longitude
}

# A place's code has seven digits. Of a county's parts, with ten, only some are towns.
/^description/ && is_place && (length(code) == 7 || (length(code) == 10 && / (town|city), ..$/)) {
    name = substr($0, length("description = ") + 1)
    sub(/( \(balance\))?, ..$/, "", name)
    sub(/( (CDP|[a-z][a-z-]*))+$/, "", name)
    sub(/ Town$/, "", name)
    county = length(code) == 7 ? substr(code, 1, 2) * 1000 : substr(code, 1, 5) + 0
    print "town", latitude, longitude, county, name
}
