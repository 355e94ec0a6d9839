name: uisx
