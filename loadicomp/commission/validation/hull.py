def hull_findings(vessel):
    return []
