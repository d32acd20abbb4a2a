"""Many scenarios, or many climates, ranked in one table.

The calling process reads every file. A worker is sent a loaded scenario and returns JSON, so it needs no disk.
Workers import this package before anything slow, so it imports nothing itself.
"""
