<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-switchplan">
    <comment>SwitchPlan network</comment>
    <sub-class-of type="application/json"/>
    <icon name="switchplan"/>
    <glob pattern="*.swplan"/>
  </mime-type>
</mime-info>
