"""From a spreadsheet of windows to a scenario. `build.load_survey` is the way in."""
