target_sources(switchplan_ui PRIVATE)
