import os

# Tests leave nothing in the user's cache.
os.environ["QPARE_CACHE"] = ""
