# The tests of the agencies' layouts and of the table of places.
